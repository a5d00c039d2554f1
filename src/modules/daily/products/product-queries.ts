import { Injectable } from '@nestjs/common';
import { BEGINNING, formatDay, optionalDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { describeTerms, statusOf } from '../../../domain/facts/corporate-action.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { changesSince } from '../../../domain/workflows/products/changes.js';
import { ProductDay } from '../../../domain/workflows/products/product-day.js';
import { pendingAt } from '../../../domain/workflows/products/pending.js';
import { productOf } from '../../../domain/workflows/products/products.js';
import { type Caller, isStaff } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import { writeProduct, type WrittenFile } from './file-writers.js';
import type {
  ActionsQuery,
  ActionView,
  ChangeRowView,
  IndexChangesQuery,
  PendingView,
  ProductParameters,
  ProductQuery,
  ProductDayQuery,
} from './products.dto.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';

@Injectable()
export class ProductQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: IndexDayReader,
  ) {}

  async file(caller: Caller, { index, product }: ProductParameters, query: ProductQuery): Promise<WrittenFile> {
    const productDay = await this.productDay(caller, index, query);
    const table = await productOf(product, productDay, optionalDay(query.from));
    return writeProduct(table, `${index}-${product}-${formatDay(productDay.day)}`, query.type ?? 'csv');
  }

  async changes(caller: Caller, index: string, query: IndexChangesQuery): Promise<ChangeRowView[]> {
    return changesSince(await this.productDay(caller, index, query), optionalDay(query.from));
  }

  async pending(caller: Caller, index: string, query: ProductDayQuery): Promise<PendingView[]> {
    return pendingAt(await this.productDay(caller, index, { ...query, unannounced: true }));
  }

  async actions(query: ActionsQuery): Promise<ActionView[]> {
    const knownAt = await this.ledger.resolve(query.knownAt);
    const { facts, families, publications } = await this.records.at(knownAt);
    const closed = families.families(knownAt).flatMap(({ id }) => publications.last(id, knownAt)?.day ?? []);
    const first = optionalDay(query.from) ?? (closed.length > 0 ? Math.max(...closed) + 1 : BEGINNING);
    const actions = await facts.facts('actions', Knowledge.at(knownAt), first, optionalDay(query.to));
    return actions
      .filter(({ value }) => [undefined, value.security, value.other].includes(query.security))
      .filter(({ value }) => (query.type ?? value.type) === value.type)
      .filter(({ value }) => (query.status ?? statusOf(value)) === statusOf(value))
      .slice(0, query.limit ?? 1000)
      .map(({ subject: id, day, value, announced }) => ({
        ...{ id, exDate: formatDay(day), security: value.security, type: value.type, status: statusOf(value) },
        terms: describeTerms({ ...value, status: undefined }),
        announced: announced === undefined ? undefined : formatDay(announced),
        other: value.other,
      }));
  }

  private async productDay(caller: Caller, index: string, query: IndexChangesQuery): Promise<ProductDay> {
    const { knownAt, asOf, unannounced = false } = query;
    if (unannounced && !isStaff(caller)) throw new Refusal('forbidden', 'Only staff may see what is not announced.');
    return ProductDay.of({ ...(await this.reader.day(index, { knownAt, asOf })), index, unannounced });
  }
}
