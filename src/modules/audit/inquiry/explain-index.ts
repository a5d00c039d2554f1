import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { Replay } from '../../../domain/engine/replay/replay.js';
import { chainInView, placeOfDay } from '../../../domain/record/views.js';
import { explainDay } from '../../../domain/workflows/audit/explain-day.js';
import { RecordReader } from '../../../models/record-reader.js';
import { GetState } from '../../indexes/get-state.js';
import type { ExplainQuery, ExplanationView } from './inquiry.dto.js';

export class ExplainIndex extends Query<ExplanationView> {
  constructor(
    readonly index: string,
    readonly request: ExplainQuery,
  ) {
    super();
  }
}

@QueryHandler(ExplainIndex)
export class ExplainIndexHandler implements IQueryHandler<ExplainIndex> {
  constructor(
    private readonly queries: QueryBus,
    private readonly records: RecordReader,
  ) {}

  async execute({ index, request: { variant = 'total', top, ...when } }: ExplainIndex): Promise<ExplanationView> {
    const { family, knownAt, view, date, methodology, publication } = await this.queries.execute(
      new GetState(index, { ...when, top: 0 }),
    );
    const record = await this.records.at(knownAt);
    const { chain } = await chainInView(record, family, knownAt, view, when.rerunReviews);
    const replay = new Replay(record.facts, await this.records.savedStates(record, family));
    const explained = await explainDay(record.facts, replay, chain, placeOfDay(chain, parseDay(date), index), {
      index,
      variant,
    });
    const rest = explained.constituents.splice(top ?? Infinity);
    const others = { count: rest.length, points: rest.reduce((sum, { points }) => sum + points, 0) };
    return { index, ...explained, others, methodology, publication };
  }
}
