import { Injectable } from '@nestjs/common';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import type { CaseQuery, CasesQuery } from './case-requests.dto.js';
import { CaseViewer } from './case-viewer.js';
import type { CaseSummary, CaseView } from './case-views.dto.js';
import { summaryOf } from './case-views.js';

/** The read side of cases. */
@Injectable()
export class CaseQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
    private readonly viewer: CaseViewer,
  ) {}

  async list({ knownAt, asOf, status }: CasesQuery): Promise<CaseSummary[]> {
    const { cases } = await this.files.at(await this.ledger.resolve(knownAt), asOf);
    return [...cases.values()].map(summaryOf).filter((summary) => summary.status === (status ?? summary.status));
  }

  async show(caller: Caller, id: string, request: CaseQuery): Promise<CaseView> {
    return this.viewer.shown(await this.viewer.view(caller, id, request), caller.actor);
  }
}
