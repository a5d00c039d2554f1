import type { Coded, Sentences } from '../../base/wording.js';

/** The sentence for each reason why an action that has gone ex must wait. */
export const WAIT_SENTENCES = {
  'short-notice': ({ noticeDays }: { noticeDays: number }) =>
    `it was confirmed too late for ${noticeDays} full days' notice`,
  'next-limit-date': () => 'a new foreign limit waits for the next date on which limits change',
  'market-closed': ({ exchange }: { exchange: string }) => `${exchange} has not been open since its ex-date`,
  'booked-on-pay-date': ({ country }: { country: string }) => `dividends in ${country} are booked on their pay date`,
  'announced-late': () => 'it was announced on or after its ex-date',
  'trading-to-resume': () => 'an accelerated offer applies on the day after trading resumes',
  'issued-on-pay-date': () => 'its new shares are issued on the pay date',
  'successor-to-trade': () => 'the new company takes its place after the close of its first day of trading',
  'spin-off-to-trade': () => 'the spun-off company has no price until it trades',
  'delisted-while-halted': ({ days }: { days: number }) =>
    `it was delisted while halted, and has ${days} days to be given a value`,
  'cannot-trade': () => 'it cannot trade, so it first falls to the nominal price',
  'removal-decided': () => 'it was decided to remove it at the end of the month, at the nominal price',
  'fails-step': ({ step }: { step: string }) => `it no longer passes the step "${step}", and leaves after notice`,
} satisfies Sentences;

export type Wait = Coded<typeof WAIT_SENTENCES>;
