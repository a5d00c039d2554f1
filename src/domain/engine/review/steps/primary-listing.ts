import { z } from 'zod';
import { groupBy } from '../../../base/grouping.js';
import { country, listOf, text, whole } from '../../settings/scalars.js';
import type { Candidate } from '../candidates/candidate.js';
import { isTrue } from '../candidates/field.js';
import { because } from '../findings/reasons.js';
import { StepRun } from '../step-run/step-run.js';
import { defineStep } from '../step-run/step.js';
import { isReceipt, listingCountryOf } from './listings.js';
import { lessAdvanced } from './market-classes.js';

function companiesBy(lines: readonly Candidate[]): (country: string) => number {
  const counts = new Map<string, number>();
  for (const [country, own] of groupBy(lines, (line) => line.country)) {
    counts.set(country, new Set(own.map(({ company }) => company)).size);
  }
  return (country) => counts.get(country) ?? 0;
}

/**
 * A listing in a market that is less advanced than its company's cannot stand for the company's own country. If the
 * company has no better one, it is assigned to the country of the most traded. A recorded exception stands.
 */
function followLesserMarkets(
  run: StepRun,
  isLessAdvanced: (country: string, other: string) => boolean,
  valueOf: (line: Candidate) => number,
): void {
  const marketOf = (line: Candidate): string => listingCountryOf(line) ?? line.country;
  const isLesser = (line: Candidate): boolean => isLessAdvanced(marketOf(line), line.country);
  const isException = ({ decisions }: Candidate): boolean =>
    decisions.some(({ reason }) => typeof reason !== 'string' && reason.code === 'home-by-exception');
  const kept = run.candidates.filter((line) => run.isIn(line) && !isException(line));
  for (const lines of groupBy(kept, ({ company }) => company).values()) {
    const home = lines[0].country;
    if (lines.every(isLesser)) {
      const assigned = marketOf(lines.reduce((a, b) => (valueOf(b) > valueOf(a) ? b : a)));
      for (const line of lines) {
        line.country = line.fields.country = assigned;
        run.note(line, because('trades-in-lesser-market', { country: assigned, home }));
      }
    }
    for (const line of lines.filter(isLesser))
      run.drop(line, because('trades-in-lesser-market', { country: marketOf(line), home: line.country }));
  }
}

export const primaryListing = defineStep({
  name: 'primary-listing',
  topic: 'construction',
  description:
    'Keeps one line of each share class that is still in: the domestic one, or else the most liquid abroad, or else ' +
    'a receipt. A country short of critical mass is held only through listings in countries that have it.',
  settings: {
    tradedValue: text.default('addtv_usd'),
    criticalMass: whole(0, 1000).default(3).describe('The eligible companies that a country needs.'),
    receiptsFirstIn: listOf(country).default([]).describe('Where a receipt ranks with the listings abroad.'),
    receiptsColumn: text
      .default('receipts_eligible')
      .describe('A dated column of `countries` that overrides the list.'),
    abroadOnlyIn: listOf(country).default([]).describe('Where domestic listings are not eligible.'),
    noExceptionsIn: listOf(country).default([]).describe('Where receipts are never used, nor critical mass asked for.'),
    lesserMarkets: z
      .strictObject({
        classification: text.describe('A column of `countries`.'),
        classes: listOf(text).describe('Its values, most advanced first.'),
      })
      .optional()
      .describe('Assigns a company to the country of its primary listing, where that market is less advanced.'),
  },
  async run(run, settings) {
    const { criticalMass, receiptsFirstIn, abroadOnlyIn, noExceptionsIn } = settings;
    const valueOf = await run.numbers(settings.tradedValue);
    const dated = await run.optionalField(`country.${settings.receiptsColumn}`);
    const isDomestic = (line: Candidate): boolean => !isReceipt(line) && listingCountryOf(line) === line.country;
    const preference = (line: Candidate): number => {
      if (!isReceipt(line)) return isDomestic(line) ? 0 : 1;
      return (dated(line) === undefined ? receiptsFirstIn.includes(line.country) : isTrue(dated(line))) ? 1 : 2;
    };
    for (const line of run.candidates) {
      if (isReceipt(line) && noExceptionsIn.includes(line.country))
        run.drop(line, because('receipts-not-eligible'), line.country);
      if (isDomestic(line) && abroadOnlyIn.includes(line.country))
        run.drop(line, because('only-abroad-eligible'), line.country);
    }

    const eligible = run.candidates.filter(({ isOut }) => !isOut);
    const counted = companiesBy(eligible);
    const companiesIn = (country: string): number =>
      run.review.lastFullReview ? run.recall(country) || 0 : counted(country);
    for (const country of new Set(eligible.map((line) => line.country))) run.record(country, companiesIn(country));
    const hasMass = (country = ''): boolean => noExceptionsIn.includes(country) || companiesIn(country) >= criticalMass;

    const unplaced = new Set<string>();
    for (const lines of groupBy(eligible, (line) => line.home ?? line).values()) {
      const usable = lines.filter((line) => {
        if (hasMass(line.country) || hasMass(listingCountryOf(line))) return true;
        if (line.description.exchange === undefined) {
          unplaced.add(line.country);
          return true;
        }
        run.drop(line, because('no-critical-mass'), companiesIn(line.country), criticalMass);
        return false;
      });
      const [primary, ...others] = usable.sort((a, b) => preference(a) - preference(b) || valueOf(b) - valueOf(a) || 0);
      for (const other of others) run.drop(other, because('not-primary-listing'), primary.security);
      if (primary?.home) run.note(primary, because('primary-in-place-of-home'), primary.home.security);
    }
    if (settings.lesserMarkets) {
      const { classification, classes } = settings.lesserMarkets;
      followLesserMarkets(run, lessAdvanced(run.review.data, classification, classes), valueOf);
    }
    for (const country of unplaced) run.warn({ code: 'critical-mass-untested', values: { country } });
  },
});
