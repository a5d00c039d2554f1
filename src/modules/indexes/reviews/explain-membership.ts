import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, parseDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { suggestion } from '../../../domain/base/suggestion.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { membershipFindings } from '../../../domain/record/membership-findings.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import { GetState } from '../get-state.js';
import type { WhyView } from './reviews.dto.js';

export class ExplainMembership extends Query<WhyView> {
  constructor(
    readonly index: string,
    readonly security: string,
    readonly request: AsOfQuery,
  ) {
    super();
  }
}

@QueryHandler(ExplainMembership)
export class ExplainMembershipHandler implements IQueryHandler<ExplainMembership> {
  constructor(
    private readonly queries: QueryBus,
    private readonly records: RecordReader,
  ) {}

  async execute({ index: id, security, request }: ExplainMembership): Promise<WhyView> {
    const { family, date, knownAt, constituents } = await this.queries.execute(new GetState(id, request));
    const record = await this.records.at(knownAt);
    const known = await record.facts.descriptions(END_OF_TIME, Knowledge.at(knownAt));
    if (!known.has(security)) {
      throw new Refusal('not-found', `There is no security "${security}". ${suggestion(security, [...known.keys()])}`);
    }
    const day = parseDay(date);
    const index = record.families
      .index(id, knownAt)
      .family.on(day)
      .methodology.indexes.find((one) => one.id === id)!;
    const findings = await membershipFindings(record, { family, index, security, day, knownAt });
    const weight = constituents.find((constituent) => constituent.security === security)?.weight;
    const reason = findings.at(-1)?.reason ?? 'nothing has added it';
    return { index: id, security, date, member: weight !== undefined, weight: weight ?? 0, reason, findings };
  }
}
