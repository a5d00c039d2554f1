import type { IsoDate } from '../../base/calendar/day.js';
import type { Coded, Sentences } from '../../base/wording.js';

/** The sentence for each reason why an intraday level is held or closed. */
export const STATUS_SENTENCES = {
  'official-close': () => 'the official close',
  'session-ended': () => 'the session has ended',
  'no-trade': ({ seconds }: { seconds: number }) => `no trade for ${seconds} s`,
  'move-over-limit': ({ index }: { index: string }) => `${index} would move by more than its limit`,
  'day-not-closed': ({ date }: { date: IsoDate }) => `${date} has not been closed`,
  'review-not-final': () => 'a review that takes effect today is not final',
  'input-missing': () => 'an input is missing',
} satisfies Sentences;

export type StatusCause = Coded<typeof STATUS_SENTENCES>;
