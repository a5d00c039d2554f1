import { BEGINNING, type Day, parseDay } from '../base/calendar/day.js';
import type { CalendarDefinition } from '../base/calendar/holiday-rules.js';
import { type MarketStatus, plainWeekdays, TradingCalendar } from '../base/calendar/trading-calendar.js';
import type { NewEvent, Recorded } from '../base/events/event.js';
import { type CalendarAdopted, type CalendarRecorded, CALENDARS_STREAM } from './fact-events.js';
import type { FactVisibility } from './knowledge.js';

type DefinitionEvent = Recorded<CalendarRecorded | CalendarAdopted>;

export function calendarRecorded(data: CalendarDefinition): NewEvent<CalendarRecorded> {
  return { type: 'CalendarRecorded', stream: CALENDARS_STREAM, visibility: 'public', data };
}

function definitionIn(event: DefinitionEvent): CalendarDefinition {
  return event.type === 'CalendarRecorded' ? event.data : event.data.definition;
}

/** Every definition that the ledger has had for each calendar. One counts from its event's position. */
export class CalendarDefinitions {
  private readonly events: DefinitionEvent[] = [];

  record(event: DefinitionEvent): void {
    this.events.push(event);
  }

  /** The calendars in force at a position, by id. */
  at(position: number): Map<string, CalendarDefinition> {
    const definitions = this.events.filter((event) => event.position <= position).map(definitionIn);
    return new Map(definitions.map((definition) => [definition.id, definition]));
  }

  adoptions(position: number): Recorded<CalendarAdopted>[] {
    return this.events.flatMap((event) =>
      event.type === 'CalendarAdopted' && event.position <= position ? event : [],
    );
  }

  /**
   * A calendar with some rows laid over its definition. Nothing had used a calendar when it was copied in, so a
   * restatement that backdates its first security takes the copy too, and that can change no other figure.
   */
  calendar(
    id: string,
    visibility: FactVisibility,
    rows: readonly (readonly [Day, MarketStatus])[] = [],
  ): TradingCalendar {
    const { all } = visibility.reach('calendars', BEGINNING);
    const event = this.events.findLast(
      (one) =>
        definitionIn(one).id === id && one.position <= (one.type === 'CalendarRecorded' ? visibility.furthest : all),
    );
    const kept = Object.entries(event?.type === 'CalendarAdopted' ? event.data.kept : {});
    return new TradingCalendar(event ? definitionIn(event) : plainWeekdays(id), [
      ...kept.map(([date, status]) => [parseDay(date), status] as const),
      ...rows,
    ]);
  }
}
