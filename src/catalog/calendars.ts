import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { CalendarDefinition } from '../domain/base/calendar/holiday-rules.js';

const FOLDER = new URL('./calendars/', import.meta.url);

/** The calendars that ship with the product. A ledger reads only the copies that its own events hold. */
export function catalogCalendars(): CalendarDefinition[] {
  return readdirSync(FOLDER)
    .sort()
    .map((name) => parse(readFileSync(new URL(name, FOLDER), 'utf8')) as CalendarDefinition);
}
