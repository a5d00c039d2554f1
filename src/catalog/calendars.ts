import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { CalendarDefinition } from '../domain/base/calendar/holiday-rules.js';
import { entryOf } from '../domain/base/grouping.js';

const FOLDER = new URL('./calendars/', import.meta.url);

/** A new ledger holds these. Any other is copied in when it is first used. */
export const STARTING_CALENDARS = ['XLON', 'XNYS', 'weekdays'];

const parsed = new Map<string, CalendarDefinition>();

export function catalogCalendarIds(): string[] {
  return readdirSync(FOLDER)
    .sort()
    .map((name) => name.replace(/\.yaml$/, ''));
}

/** The calendars that ship with the product, or those of them that are `wanted`. A ledger reads only its own copies. */
export function catalogCalendars(wanted?: readonly string[]): CalendarDefinition[] {
  const load = (id: string): CalendarDefinition =>
    parse(readFileSync(new URL(`${id}.yaml`, FOLDER), 'utf8')) as CalendarDefinition;
  return catalogCalendarIds()
    .filter((id) => wanted?.includes(id) ?? true)
    .map((id) => entryOf(parsed, id, () => load(id)));
}
