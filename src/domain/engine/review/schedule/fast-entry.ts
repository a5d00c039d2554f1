import { z } from 'zod';
import { BEGINNING, civilDate, type Day, formatDay, tryParseDay } from '../../../base/calendar/day.js';
import { Refusal } from '../../../base/refusal.js';
import type { FactRegister } from '../../../facts/fact-register.js';
import type { Cell } from '../../../facts/input-rows.js';
import type { FactVisibility } from '../../../facts/knowledge.js';
import { identifier, text, whole } from '../../settings/scalars.js';
import type { ScheduledReview } from './review-schedule.js';

export const fastEntryRule = z.strictObject({
  kind: identifier.default('fast-entry'),
  offeredOn: text.default('ipo_date').describe('The attribute that dates an offering, and so calls the review.'),
  tradingDays: whole(1, 260).describe('The review is cut off, and takes effect, at the close of this one.'),
});

export type FastEntryRule = z.output<typeof fastEntryRule>;

/** The days on which a rule calls a review. */
export type EntryDays = (rule: FastEntryRule) => readonly Day[];

export function fastEntryReview({ kind }: Pick<FastEntryRule, 'kind'>, day: Day): ScheduledReview {
  const [key, month] = [`${kind}-${formatDay(day)}`, day - civilDate(day).day + 1];
  return { key, kind, scope: 'additions', month, cutOff: day, afterClose: day, effective: day + 1 };
}

export function isFastEntry(scheduled: ScheduledReview): boolean {
  return scheduled.scope === 'additions' && scheduled.key === fastEntryReview(scheduled, scheduled.cutOff).key;
}

/** Reads the offerings up to a day. It reads nothing where no version has the rule. */
export async function entryDaysOf(
  facts: FactRegister,
  visibility: FactVisibility,
  versions: readonly { readonly methodology: object }[],
  through: Day,
): Promise<EntryDays> {
  if (!versions.some(({ methodology }) => 'fastEntry' in methodology)) return () => [];
  const attributes = await facts.facts('attributes', visibility, BEGINNING, through);
  const [calendars, descriptions] = [await facts.calendars(visibility), await facts.descriptions(through, visibility)];
  return ({ offeredOn, tradingDays }) => {
    const offerings = new Map(
      attributes.filter(({ field }) => field === offeredOn).map((fact) => [fact.subject, fact]),
    );
    const days = [...offerings].map(([security, { value }]) => {
      const calendar = calendars(descriptions.get(security)?.value.exchange ?? 'weekdays');
      return calendar.shift(offeringDay(value, offeredOn, security) - 1, tradingDays);
    });
    return [...new Set(days)].sort((a, b) => a - b);
  };
}

export function offeringDay(stated: Cell, column: string, security: string): Day {
  const day = tryParseDay(String(stated));
  if (day !== undefined) return day;
  throw new Refusal('cannot-calculate', `The ${column} of ${security}, "${stated}", is not YYYY-MM-DD.`);
}
