import { Injectable } from '@nestjs/common';
import { isCatalogParent } from '../../../catalog/entries.js';
import { dayOf, END_OF_TIME, optionalDay, parseDay } from '../../../domain/base/calendar/day.js';
import type { Methodology } from '../../../domain/engine/methodology/methodology.js';
import { requireCalendar, reviewCalendar } from '../../../domain/engine/methodology/review-calendar.js';
import { Reviewer } from '../../../domain/engine/review/reviewer.js';
import { definedCalendars } from '../../../domain/record/calendar-use.js';
import { previewReview } from '../../../domain/record/preview-review.js';
import type { Caller } from '../../../ledger/caller.js';
import { EntitlementReader } from '../../../models/control-readers.js';
import { NamedDocuments } from '../../../models/named-documents.js';
import type { UploadedFile } from '../../http/uploads.js';
import { outcomeView } from './review-views.js';
import type { CalendarRequest, DatesView, MethodologyRequest, OutcomeView, PreviewRequest } from './reviews.dto.js';

/** Queries on a methodology, whether of an index, a catalog entry or a file. */
@Injectable()
export class MethodologyQueries {
  constructor(
    private readonly documents: NamedDocuments,
    private readonly entitlements: EntitlementReader,
  ) {}

  async resolve(request: MethodologyRequest, files: readonly UploadedFile[] = []): Promise<Methodology> {
    return (await this.documents.find(request, files, optionalDay(request.asOf) ?? END_OF_TIME)).methodology;
  }

  async calendar(caller: Caller, request: CalendarRequest, files: readonly UploadedFile[]): Promise<DatesView[]> {
    const { year, market } = request;
    const { methodology, index, record, knownAt, facts, knowledge } = await this.documents.find(
      request,
      files,
      dayOf(year, 12, 31),
      await this.entitlements.audienceOf(caller),
    );
    const calendars = await facts.calendars(knowledge);
    const moved =
      market === undefined ? undefined : calendars(requireCalendar(market, await definedCalendars(facts, knownAt)));
    const family = index && record.families.family(methodology.id, knownAt);
    // Each review belongs to the version that is in force when it takes effect.
    return (family?.versions.map((version) => version.methodology) ?? [methodology]).flatMap((version) =>
      reviewCalendar(version, year, calendars(version.calendar), moved).filter(
        ({ afterClose }) =>
          !family || family.on(calendars(version.calendar).next(parseDay(afterClose))).methodology === version,
      ),
    );
  }

  async preview(request: PreviewRequest, files: readonly UploadedFile[]): Promise<OutcomeView> {
    const cutOff = parseDay(request.date);
    const { methodology, index, isCatalogEntry, record, knownAt, facts, knowledge } = await this.documents.find(
      request,
      files,
      cutOff,
    );
    const { parent } = methodology;
    // A document that extends an entry can be tried before that entry's parent is launched.
    const isOrphan = parent !== undefined && !record.families.findIndex(parent, knownAt) && isCatalogParent(parent);
    const preview = { methodology, cutOff, kind: request.kind, alone: isCatalogEntry || isOrphan };
    const reviewer = new Reviewer(facts, knowledge, record.engineAhead(knownAt, cutOff + 1));
    const view = outcomeView(await previewReview(record, knownAt, reviewer, preview), index);
    if (isCatalogEntry || !isOrphan) return view;
    return {
      ...view,
      warnings: [`its parent, ${parent}, is not launched, so it runs on the whole market`, ...view.warnings],
    };
  }
}
