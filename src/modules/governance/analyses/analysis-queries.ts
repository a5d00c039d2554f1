import { Injectable } from '@nestjs/common';
import { addMonths, BEGINNING, END_OF_TIME, formatDay, parseDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { isReviewed, type Methodology } from '../../../domain/engine/methodology/methodology.js';
import { Reviewer } from '../../../domain/engine/review/reviewer.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { recordedParent } from '../../../domain/record/parentage.js';
import { type IndexAtClose, turnoverBetween } from '../../../domain/workflows/analysis/index-turnover.js';
import { nationalityDifferences } from '../../../domain/workflows/analysis/nationality.js';
import { sweep } from '../../../domain/workflows/analysis/sweep.js';
import { Ledger } from '../../../ledger/ledger.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';
import { NamedDocuments } from '../../../models/named-documents.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { UploadedFile } from '../../http/uploads.js';
import type {
  NationalityRequest,
  NationalityView,
  PairRequest,
  SweepRequest,
  SweepView,
  TurnoverView,
} from './analyses.dto.js';

const DEFAULT_MONTHS = 24;

/** Works out the analyses. It records nothing. */
@Injectable()
export class AnalysisQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: IndexDayReader,
    private readonly documents: NamedDocuments,
  ) {}

  async turnover(request: PairRequest): Promise<TurnoverView> {
    return turnoverBetween(...(await this.pair(request, await this.ledger.resolve(request.knownAt))));
  }

  async nationality(request: NationalityRequest): Promise<NationalityView> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const sides = await this.pair(request, knownAt);
    const { day } = sides[0].state;
    const descriptions = await (await this.records.at(knownAt)).facts.descriptions(day, Knowledge.at(knownAt));
    const nameOf = (security: string): string => descriptions.get(security)?.value.name ?? '';
    const differences = nationalityDifferences(sides, nameOf, request.country?.toUpperCase());
    return { first: request.first, second: request.second, date: formatDay(day), differences };
  }

  /** Of the document that the request names, or else of `proposed`. */
  async sweep(request: SweepRequest, files: readonly UploadedFile[], proposed?: Methodology): Promise<SweepView> {
    const isNamed = request.name !== undefined || files.length > 0;
    const found = await (proposed && !isNamed
      ? this.documents.around(request, proposed)
      : this.documents.find(request, files, END_OF_TIME));
    const { methodology, record, knownAt, facts, knowledge } = found;
    if (!isReviewed(methodology))
      throw new Refusal('bad-request', `${methodology.id} has listed members, and so no reviews.`);
    const lastPriced = facts.batches.days('prices', BEGINNING, END_OF_TIME).at(-1);
    if (lastPriced === undefined) throw new Refusal('cannot-calculate', 'The ledger has no prices to run reviews on.');
    const through = Math.min(lastPriced, request.to ? parseDay(request.to) : END_OF_TIME);
    const reviewer = new Reviewer(facts, knowledge, record.engineAhead(knownAt));
    const parent = found.isCatalogEntry
      ? undefined
      : await recordedParent({ record, position: knownAt, reviewer }, methodology, through);
    const usualStart = Math.max(addMonths(through, -DEFAULT_MONTHS), parseDay(methodology.base.date));
    return sweep(reviewer, {
      ...{ methodology, index: found.index ?? methodology.indexes[0], parent, through },
      from: request.from ? parseDay(request.from) : usualStart,
      by: request.by ?? methodology.dimensions.find((name) => name === 'size'),
      setting: request.setting,
      values: request.values ?? [],
    });
  }

  /** Both on the last day, up to `asOf`, that both have closed. */
  private async pair({ first, second, asOf }: PairRequest, knownAt: number): Promise<[IndexAtClose, IndexAtClose]> {
    const { families, publications } = await this.records.at(knownAt);
    const lastOf = (id: string): number =>
      publications.last(families.index(id, knownAt).family.id, knownAt)?.day ?? END_OF_TIME;
    const day = Math.min(asOf ? parseDay(asOf) : END_OF_TIME, lastOf(first), lastOf(second));
    const when = { knownAt, asOf: day };
    return [await this.reader.atClose(first, when), await this.reader.atClose(second, when)];
  }
}
