import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Directory } from '../access/directory.js';
import { dayOfInstant } from '../domain/calendar/instant.js';
import { assess } from '../domain/recalculation/assess-case.js';
import { openParts } from '../domain/recalculation/case-parts.js';
import { decidersOf } from '../domain/recalculation/decision.js';
import { strongest } from '../domain/recalculation/verdict.js';
import type { Caller } from '../ledger/caller.js';
import { Ledger } from '../ledger/ledger.js';
import { CaseFiles } from './case-files.js';
import type { CaseQuery, CasesQuery } from './case-requests.dto.js';
import type { CaseSummary, CaseView } from './case-views.dto.js';
import { impactView, summaryOf, timelineOf } from './case-views.js';
import { Showings } from './showings.js';

export class ListCases extends Query<CaseSummary[]> {
  constructor(readonly request: CasesQuery) {
    super();
  }
}

@QueryHandler(ListCases)
export class ListCasesHandler implements IQueryHandler<ListCases> {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseFiles,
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
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseFiles,
    private readonly directory: Directory,
    private readonly showings: Showings,
  ) {}

  async execute({ caller, id, request }: ShowCase): Promise<CaseView> {
    const { index, keepPositions = false, rerunReviews = false } = request;
    const known = Math.min(await this.ledger.resolve(request.knownAt), await this.ledger.resolve(request.asOf));
    const investigation = (await this.files.at(known)).get(id);
    const isOpen = investigation.status === 'open';
    const standing = investigation.standingDecisions;
    const work = await this.files.casework(isOpen ? known : (standing.at(0)?.decidedAt ?? known), caller.progress);
    const parts = await openParts(work, work.cases.get(id));
    const assessment = await assess(work, parts, { rewritePositions: rerunReviews || !keepPositions, rerunReviews });
    if (isOpen) await this.showings.note(investigation.id, caller.actor, known);

    const people = await this.directory.at(known);
    const { report, suppliers } = investigation;
    return {
      ...summaryOf(investigation),
      ...impactView(assessment, work.head, index),
      verdict: strongest([assessment.verdict, ...standing.flatMap((one) => one.parts.map(({ verdict }) => verdict))]),
      ...{ index: report.index, date: report.date, attachments: report.attachments, suppliers },
      deciders: isOpen ? decidersOf(work, people, investigation, parts, dayOfInstant(caller.now)).accounts : [],
      decisions: investigation.decisions,
      timeline: timelineOf(investigation),
    };
  }
}
