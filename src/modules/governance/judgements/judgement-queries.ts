import { Injectable } from '@nestjs/common';
import { judgementStatus } from '../../../domain/workflows/interventions/judgement.js';
import { type Caller, dayAsked } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { JudgementReader } from '../../../models/judgement-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { JudgementView } from './judgements.dto.js';

/** The read side of judgements. */
@Injectable()
export class JudgementQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly judgements: JudgementReader,
  ) {}

  async list(caller: Caller, { knownAt, asOf }: AsOfQuery): Promise<JudgementView[]> {
    const { byId } = await this.judgements.at(await this.ledger.resolve(knownAt), asOf);
    return [...byId.values()].map((each) => ({ ...each, status: judgementStatus(each, dayAsked(caller, asOf)) }));
  }
}
