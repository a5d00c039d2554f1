import { Injectable } from '@nestjs/common';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import { whyRefused } from '../../domain/base/refusal.js';
import { assess, familiesWithinReach, largestFirst } from '../../domain/workflows/cases/assess-case.js';
import type { CaseContext } from '../../domain/workflows/cases/case-context.js';
import { type CasePart, openParts } from '../../domain/workflows/cases/case-parts.js';
import type { Case } from '../../domain/workflows/cases/case-register.js';
import { decideReopen } from '../../domain/workflows/cases/decide-case.js';
import { decidersOf } from '../../domain/workflows/cases/deciders.js';
import { strongest } from '../../domain/workflows/cases/verdict.js';
import type { Caller, Progress } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import { PeopleReader } from '../../models/people-reader.js';
import { ShownPositions } from '../../models/shown-positions.js';
import type { CaseQuery } from './case-requests.dto.js';
import type { CaseView } from './case-views.dto.js';
import { impactView, summaryOf, timelineOf } from './case-views.js';

interface OpenedCase {
  readonly known: number;
  readonly investigation: Case;
  readonly context: CaseContext;
  readonly parts: readonly CasePart[];
}

/** Works out what a case shows, whole or a family at a time. */
@Injectable()
export class CaseViewer {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
    private readonly people: PeopleReader,
    private readonly shownPositions: ShownPositions,
  ) {}

  /** The families whose views `joinViews` makes into the whole, in order. */
  async families(id: string, request: CaseQuery): Promise<string[]> {
    const { context, parts } = await this.open(id, request);
    return familiesWithinReach(context, parts).map((family) => family.id);
  }

  async view(caller: Caller, id: string, request: CaseQuery, family?: string): Promise<CaseView> {
    const { index, keepPositions = false, rerunReviews = false } = request;
    const { known, investigation, context, parts } = await this.open(id, request, caller.progress);
    const scope = { rewritePositions: rerunReviews || !keepPositions, rerunReviews };
    const assessment = await assess(context, parts, scope, family);
    const isOpen = investigation.status === 'open';

    const people = await this.people.at(known);
    const { report, suppliers, standingDecisions: standing } = investigation;
    return {
      ...summaryOf(investigation),
      ...impactView(assessment, context.head, index),
      verdict: strongest([assessment.verdict, ...standing.flatMap((one) => one.parts.map(({ verdict }) => verdict))]),
      ...{ index: report.index, date: report.date, attachments: report.attachments, suppliers },
      deciders: isOpen
        ? [...(await decidersOf(context, people, investigation, parts, dayOfInstant(caller.now))).accounts]
        : [],
      blocked: { reopen: whyRefused(() => decideReopen(investigation, '')) },
      decisions: investigation.decisions,
      timeline: timelineOf(investigation),
    };
  }

  /** A decision binds to the impact that its maker last saw, so this is only for a whole view. */
  async shown(view: CaseView, actor: string): Promise<CaseView> {
    if (view.status === 'open') await this.shownPositions.note(view.id, actor, view.knownAt);
    return view;
  }

  private async open(id: string, { knownAt, asOf }: CaseQuery, progress?: Progress): Promise<OpenedCase> {
    const known = Math.min(await this.ledger.resolve(knownAt), await this.ledger.resolve(asOf));
    const investigation = (await this.files.at(known)).get(id);
    const decidedAt = investigation.status === 'open' ? undefined : investigation.standingDecisions.at(0)?.decidedAt;
    const context = await this.files.context(decidedAt ?? known, progress);
    return { known, investigation, context, parts: await openParts(context, context.cases.get(id)) };
  }
}

export function joinViews(views: readonly CaseView[]): CaseView {
  const joined = <T>(listOf: (view: CaseView) => readonly T[]): T[] => views.flatMap(listOf);
  return {
    ...views[0],
    verdict: strongest(views.map(({ verdict }) => verdict)),
    verdicts: joined(({ verdicts }) => verdicts),
    indexes: joined(({ indexes }) => indexes),
    impact: joined(({ impact }) => impact),
    byCountry: largestFirst(joined(({ byCountry }) => byCountry)),
    attribution: joined(({ attribution }) => attribution),
    reviews: joined(({ reviews }) => reviews),
    warnings: joined(({ warnings }) => warnings),
  };
}
