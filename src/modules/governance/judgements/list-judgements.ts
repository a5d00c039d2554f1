import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { judgementStatus } from '../../../domain/workflows/interventions/judgement.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { JudgementReader } from '../../../models/judgement-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { JudgementView } from './judgements.dto.js';

export class ListJudgements extends Query<JudgementView[]> {
  constructor(
    readonly caller: Caller,
    readonly request: AsOfQuery,
  ) {
    super();
  }
}

@QueryHandler(ListJudgements)
export class ListJudgementsHandler implements IQueryHandler<ListJudgements> {
  constructor(
    private readonly ledger: Ledger,
    private readonly judgements: JudgementReader,
  ) {}

  async execute({ caller, request: { knownAt, asOf } }: ListJudgements): Promise<JudgementView[]> {
    const { byId } = await this.judgements.at(await this.ledger.resolve(knownAt), asOf);
    return [...byId.values()].map((each) => ({ ...each, status: judgementStatus(each, dayAsked(caller, asOf)) }));
  }
}
