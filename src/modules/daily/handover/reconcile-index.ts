import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, formatDay, optionalDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { Replay } from '../../../domain/engine/replay/replay.js';
import { constituentsOf } from '../../../domain/engine/state/constituents.js';
import type { Variant } from '../../../domain/engine/state/figures.js';
import { SecurityResolver } from '../../../domain/facts/importing/security-resolver.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { chainInView, placeOfDay } from '../../../domain/record/views.js';
import { reconcile, type ReconciledFigure } from '../../../domain/workflows/products/reconciliation.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { SourceFile } from '../../../readers/source/source-file.js';
import { GetLevels } from '../../indexes/get-levels.js';
import type { ReconcileRequest, ReconciliationView } from './handover.dto.js';
import { holdsWeights, readLevels, readWeights } from './outside-tables.js';

export class ReconcileIndex extends Query<ReconciliationView> {
  constructor(
    readonly index: string,
    readonly file: SourceFile,
    readonly request: ReconcileRequest,
  ) {
    super();
  }
}

interface Sides {
  readonly ours: ReconciledFigure[];
  readonly theirs: ReconciledFigure[];
  readonly warnings: string[];
}

@QueryHandler(ReconcileIndex)
export class ReconcileIndexHandler implements IQueryHandler<ReconcileIndex> {
  constructor(
    private readonly queries: QueryBus,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute(query: ReconcileIndex): Promise<ReconciliationView> {
    const { index, file, request } = query;
    const { tolerance: toleranceBp = 1, options = {} } = request;
    const knownAt = await this.ledger.resolve(request.knownAt);
    (await this.records.families(knownAt)).index(index, knownAt);
    const of = request.of ?? ((await holdsWeights(file, options)) ? 'weights' : 'levels');
    const { ours, theirs, warnings } = await (of === 'levels'
      ? this.levels(query, knownAt)
      : this.weights(query, knownAt));
    const result = reconcile(of, ours, theirs, toleranceBp);
    if (result.compared === 0) {
      throw new Refusal(
        'bad-input',
        `${file.name} has no day on which ${index} was calculated, so nothing was compared.`,
      );
    }
    return { ok: result.breaks.length === 0, index, of, toleranceBp, ...result, warnings };
  }

  private async levels({ index, file, request }: ReconcileIndex, knownAt: number): Promise<Sides> {
    const { variant: own = 'price', currency, view, options = {} } = request;
    const { rows, warnings } = await readLevels(index, file, options);
    const theirs = rows.flatMap(({ date, level, total, net }) => {
      const given = Object.entries({ total, net }).filter(([variant]) => variant !== own || level === undefined);
      return [[own, level] as const, ...given].flatMap(([subject, value]) =>
        value === undefined ? [] : { date: formatDay(date), subject, value },
      );
    });
    const ours: ReconciledFigure[] = [];
    for (const variant of new Set(theirs.map(({ subject }) => subject as Variant))) {
      const levels = await this.queries.execute(
        new GetLevels(index, { variant, currency, view, knownAt: String(knownAt) }),
      );
      for (const { date, level } of levels) ours.push({ date, subject: variant, value: level });
    }
    return { ours, theirs, warnings };
  }

  private async weights({ index, file, request }: ReconcileIndex, knownAt: number): Promise<Sides> {
    const record = await this.records.at(knownAt);
    const { family } = record.families.index(index, knownAt);
    const { chain } = await chainInView(record, family.id, knownAt, request.view ?? 'published');
    const undated = chain[placeOfDay(chain, optionalDay(request.asOf) ?? END_OF_TIME, index)].day;
    const people = new SecurityResolver(await record.facts.facts('securities', Knowledge.at(knownAt)));
    const { figures: theirs, warnings } = await readWeights(file, request.options ?? {}, people, undated);
    const dates = new Set(theirs.map(({ date }) => date));
    const replay = new Replay(record.facts, await this.records.savedStates(record, family.id));
    const ours: ReconciledFigure[] = [];
    for (const [place, { day, rules }] of chain.entries()) {
      const date = formatDay(day);
      const definition = dates.has(date) && rules.indexes.find(({ id }) => id === index);
      const members = definition ? constituentsOf(await replay.stateAfter(chain, place), definition) : [];
      for (const { security, weight } of members) ours.push({ date, subject: security, value: weight });
    }
    return { ours, theirs, warnings };
  }
}
