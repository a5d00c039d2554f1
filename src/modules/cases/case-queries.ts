import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import type { CaseQuery, CasesQuery } from './case-requests.dto.js';
import { CaseViewer } from './case-viewer.js';
import { summaryOf } from './case-views.js';
import type { CaseSummary, CaseView } from './case-views.dto.js';

export class ListCases extends Query<CaseSummary[]> {
  constructor(readonly request: CasesQuery) {
    super();
  }
}

@QueryHandler(ListCases)
export class ListCasesHandler implements IQueryHandler<ListCases> {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
  ) {}

  async execute({ request: { knownAt, asOf, status } }: ListCases): Promise<CaseSummary[]> {
    const { cases } = await this.files.at(await this.ledger.resolve(knownAt), asOf);
    return [...cases.values()].map(summaryOf).filter((summary) => summary.status === (status ?? summary.status));
  }
}

export class ShowCase extends Query<CaseView> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly request: CaseQuery,
  ) {
    super();
  }
}

@QueryHandler(ShowCase)
export class ShowCaseHandler implements IQueryHandler<ShowCase> {
  constructor(private readonly viewer: CaseViewer) {}

  async execute({ caller, id, request }: ShowCase): Promise<CaseView> {
    return this.viewer.shown(await this.viewer.view(caller, id, request), caller.actor);
  }
}
