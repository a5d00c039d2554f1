import type { Day } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import type { ReplayedDay } from '../../engine/replay/replay.js';
import type { CheckLimits } from '../../engine/settings/checks.js';
import { wordedFlag } from '../../engine/state/flags.js';
import { describeTerms } from '../../facts/corporate-action.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { OVERRIDE_SOURCE } from '../../facts/fact.js';
import { isClosingSource, isFixing, weakestFirst } from '../../facts/source-order.js';
import { type CheckFailure, type CheckFlag, flagOn, gapBetween, gravityOf, shown } from './check-flag.js';
import { dividendFindings } from './dividend-checks.js';
import { missingPrices, moveFindings, suspectsOn } from './price-checks.js';
import { rateFindings, unusualRates, usesRate } from './rate-checks.js';
import { seriesFindings } from './series-checks.js';
import { shareFindings } from './share-checks.js';

type CheckedQuote = readonly [source: string, value: number];

/** `quotes` come weakest first, so the last is the one in use. */
function sourceGap(subject: string, all: readonly CheckedQuote[], limits: CheckLimits): CheckFailure | [] {
  const [source, value] = all[all.length - 1];
  // A fixing is meant to differ from the close.
  const quotes = all.filter(([other]) => isFixing(other) === isFixing(source));
  const [rival, theirs] = quotes.reduce((a, b) => (gapBetween(b[1], value) > gapBetween(a[1], value) ? b : a));
  const serious = gravityOf(gapBetween(theirs, value), limits.sources);
  const message = `the source ${source}, which is used, has ${shown(value)}, but ${rival} has ${shown(theirs)}`;
  return serious === undefined ? [] : { check: 'source-gap', subject, serious, value, message };
}

function actionFindings({ state, journal, inputs }: ReplayedDay): CheckFailure[] {
  const { market, holdings } = state;
  const setAside = journal.flags
    .filter(({ code }) => code === 'set-aside')
    .map(wordedFlag)
    .map(({ subject, message }): CheckFailure => {
      const value = inputs.actions.find((action) => action.subject === subject)?.value.amount ?? 0;
      return { check: 'set-aside', subject, serious: true, value, message: `set aside: ${message}` };
    });
  const unconfirmed = inputs.unconfirmed
    .filter(({ value }) => holdings.get(market.slotOf(value.security)))
    .map(({ subject, value }): CheckFailure => {
      const message = `the ${describeTerms(value)} of ${value.security} is due, and is not applied until it is confirmed`;
      return { check: 'unconfirmed-action', subject, serious: false, value: value.amount ?? 0, message };
    });
  return [...setAside, ...unconfirmed];
}

/** Looks over one family's calculated days, in order. What it finds depends only on each day and what it knew. */
export class Checker {
  /** By slot, for those whose last close repeated the one before: how many in a row have been the same. */
  private runs?: Map<number, number>;

  constructor(private readonly facts: FactRegister) {}

  /** The serious flags come first. */
  async check(day: ReplayedDay, limits: CheckLimits): Promise<CheckFlag[]> {
    if (day.index === 0) return unusualRates(day).map((finding) => flagOn(day.state.day, finding));
    const { moved, unchanged, unpriced } = suspectsOn(day, limits);
    const overridden = new Set<string>();
    const findings = [
      ...moveFindings(day, moved, limits),
      ...missingPrices(day, unpriced, limits),
      ...(await this.stalePrices(day, unchanged, limits)),
      ...rateFindings(day, limits),
      ...seriesFindings(day, limits),
      ...unusualRates(day),
      ...(await this.priceGaps(day, limits, overridden)),
      ...rateGaps(day, limits, overridden),
    ].map((finding) => (overridden.has(finding.subject) ? { ...finding, overridden: true } : finding));
    return [
      ...findings,
      ...actionFindings(day),
      ...dividendFindings(day, limits),
      ...(await shareFindings(this.facts, day, limits)),
    ]
      .map((finding) => flagOn(day.state.day, finding))
      .sort((a, b) => Number(b.serious) - Number(a.serious) || compareText(a.id, b.id));
  }

  private async stalePrices(
    day: ReplayedDay,
    unchanged: readonly number[],
    { staleDays }: CheckLimits,
  ): Promise<CheckFailure[]> {
    const { market, pending } = day.state;
    if (!this.runs && unchanged.length === 0) return [];
    const earlier = this.runs ?? (await this.runsBefore(day, unchanged, staleDays));
    this.runs = new Map(unchanged.map((slot) => [slot, (earlier.get(slot) ?? 1) + 1]));
    const stale = unchanged.filter((slot) => this.runs!.get(slot)! >= staleDays);
    // A day on which the security did not trade neither ends its run nor lengthens it.
    for (const [slot, run] of earlier) if (market.tradedOn[slot] < day.state.day) this.runs.set(slot, run);
    return stale.flatMap((slot) => {
      const [subject, value] = [market.securities.names[slot], market.close[slot]];
      const message = `its last ${staleDays} closes have all been ${shown(value)}`;
      return pending.halts.has(subject)
        ? []
        : ({ check: 'stale-price', subject, serious: false, value, message } as const);
    });
  }

  /** The runs as they stood before a day, read from the prices of the days before it. */
  private async runsBefore(
    { state, link }: ReplayedDay,
    slots: readonly number[],
    staleDays: number,
  ): Promise<Map<number, number>> {
    const days = this.facts.batches.days('prices', state.day - 4 * staleDays, state.day - 1).slice(-staleDays - 2);
    const runs = new Map<number, number>();
    if (days.length === 0) return runs;
    const window = await this.facts.window(['prices'], days[0], days[days.length - 1]);
    const open = new Set(slots);
    for (const day of days.toReversed()) {
      if (open.size === 0) break;
      const columns = window.closesOn(day, link.knowledge, link.rules.sources.prices);
      const closes = new Float64Array(this.facts.securities.size);
      for (const column of columns) column.slots.forEach((slot, i) => (closes[slot] = column.values[i]));
      for (const slot of open) {
        if (closes[slot] === state.market.close[slot]) runs.set(slot, (runs.get(slot) ?? 0) + 1);
        else if (closes[slot] > 0) open.delete(slot);
      }
    }
    return runs;
  }

  private hasRivalSources(day: Day): boolean {
    const sources = new Set(
      this.facts.batches.on('prices', day).map((batch) => ('source' in batch ? batch.source : '')),
    );
    return sources.size > 1 || sources.has(OVERRIDE_SOURCE);
  }

  private async priceGaps(
    { state, link }: ReplayedDay,
    limits: CheckLimits,
    overridden: Set<string>,
  ): Promise<CheckFailure[]> {
    const { day, market, holdings } = state;
    if (!this.hasRivalSources(day)) return [];
    const bySource = weakestFirst(link.rules.sources.prices);
    const columns = [...(await this.facts.window(['prices'], day, day)).closesBySource(day, link.knowledge)].filter(
      ([source]) => isClosingSource(source, link.rules.sources.prices),
    );
    const suspects = new Set<number>();
    for (const [source, { slots, values }] of columns) {
      for (let i = 0; i < slots.length; i++) {
        if (source === OVERRIDE_SOURCE) overridden.add(market.securities.names[slots[i]]);
        if (gapBetween(values[i], market.close[slots[i]]) > limits.sources.warn) suspects.add(slots[i]);
      }
    }
    const quotes = columns
      .sort(([a], [b]) => bySource(a, b))
      .flatMap(([source, { slots, values }]) => {
        const found: { slot: number; quote: CheckedQuote }[] = [];
        slots.forEach((slot, i) => suspects.has(slot) && found.push({ slot, quote: [source, values[i]] }));
        return found;
      });
    return [...groupBy(quotes, ({ slot }) => slot)].flatMap(([slot, own]) =>
      holdings.get(slot)
        ? sourceGap(
            market.securities.names[slot],
            own.map(({ quote }) => quote),
            limits,
          )
        : [],
    );
  }
}

function rateGaps(day: ReplayedDay, limits: CheckLimits, overridden: Set<string>): CheckFailure[] {
  const todays = day.inputs.rates.filter((rate) => rate.day === day.state.day);
  return [...groupBy(todays, ({ subject }) => subject)].flatMap(([currency, rates]) => {
    if (rates[rates.length - 1].field === OVERRIDE_SOURCE) overridden.add(currency);
    if (rates.length < 2 || !usesRate(day, currency)) return [];
    return sourceGap(
      currency,
      rates.map(({ field, value }) => [field, value]),
      limits,
    );
  });
}
