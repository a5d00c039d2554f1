import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { dayOf, parseDay } from '../../../domain/base/calendar/day.js';
import { requireCalendar, reviewCalendar } from '../../../domain/engine/methodology/review-calendar.js';
import { definedCalendars } from '../../../domain/record/calendar-use.js';
import { NamedDocuments } from '../../../models/named-documents.js';
import type { UploadedFile } from '../../http/uploads.js';
import type { CalendarRequest, DatesView } from './reviews.dto.js';

export class GetCalendar extends Query<DatesView[]> {
  constructor(
    readonly request: CalendarRequest,
    readonly files: readonly UploadedFile[],
  ) {
    super();
  }
}

@QueryHandler(GetCalendar)
export class GetCalendarHandler implements IQueryHandler<GetCalendar> {
  constructor(private readonly documents: NamedDocuments) {}

  async execute({ request, files }: GetCalendar): Promise<DatesView[]> {
    const { year, market } = request;
    const { methodology, index, record, knownAt, facts, knowledge } = await this.documents.find(
      request,
      files,
      dayOf(year, 12, 31),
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
}
