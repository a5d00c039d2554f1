import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import { entryOf } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import { Refusal } from '../../base/refusal.js';
import { sum } from '../../base/statistics.js';
import { reinvested } from '../../engine/actions/distributions.js';
import type { Link, Replay, ReplayedDay } from '../../engine/replay/replay.js';
import type { IndexDefinition } from '../../engine/settings/family-rules.js';
import { fractionIn } from '../../engine/state/constituents.js';
import { FIGURE, FIGURES_PER_INDEX, figuresUnder, type Variant, VARIANTS } from '../../engine/state/figures.js';
import type { Holding } from '../../engine/state/holdings.js';
import { pointsToAdd } from '../../engine/state/late-points.js';
import { OPENING } from '../../engine/state/roll-up.js';
import type { StrategyTerm } from '../../engine/state/strategy-state.js';
import { exchangeRate, majorCurrency } from '../../facts/currency.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { Fact } from '../../facts/fact.js';
import { weakestFirst } from '../../facts/source-order.js';
import { describeCause, DivisorTrail } from './divisor-trail.js';
import { type Provenance, provenanceOf } from './provenance.js';

/** Points of the explained level. */
export interface Points {
  /** From closes, at the previous day's rates. */
  price: number;
  /** From rates, at the day's closes. */
  fx: number;
  /** From cash reinvested, after tax in net return. */
  dividend: number;
}

export interface Contribution extends Points {
  readonly security: string;
  readonly currency: string;
  readonly shares: number;
  /** The previous close, adjusted for the day's actions. */
  readonly opening: number;
  readonly close: number;
  points: number;
  /** Missing for a close that no price gave, such as an exit price. */
  closeFrom?: Provenance;
  readonly dividendsFrom: Provenance[];
}

export interface DivisorChange {
  readonly kind: string;
  readonly subject: string;
  readonly what: string;
  /** The worth that it added at the previous closes, and what that added to the divisor. */
  readonly value: number;
  readonly divisor: number;
  readonly from?: Provenance;
}

export interface RateMove {
  readonly currency: string;
  readonly points: number;
  readonly from?: Provenance;
}

export interface ExplainedTerm extends Omit<StrategyTerm, 'fact'> {
  readonly from?: Provenance;
}

/** `previousLevel`, the totals and `rounding` add up to `level`; `previousDivisor`, the changes and `divisorRounding` to `divisor`. */
export interface DayExplanation {
  readonly date: IsoDate;
  readonly previousDate: IsoDate;
  readonly variant: Variant;
  readonly previousLevel: number;
  readonly level: number;
  readonly totals: Points;
  /** In a hedged index, the points that its forward contracts added. They count beside the totals. */
  readonly hedge?: number;
  /** For a strategy, the parts of its move. They add up to the totals. */
  readonly strategy?: ExplainedTerm[];
  readonly rounding: number;
  /** Largest first. */
  readonly constituents: Contribution[];
  readonly currencies: RateMove[];
  readonly previousDivisor: number;
  readonly divisor: number;
  readonly divisorChanges: DivisorChange[];
  readonly divisorRounding: number;
}

/** A remainder above this share of the opening value has a cause. One below it is the arithmetic's own rounding. */
const ROUNDING = 1e-12;

export async function explainDay(
  facts: FactRegister,
  replay: Replay,
  chain: readonly Link[],
  place: number,
  { index: id, variant }: { index: string; variant: Variant },
): Promise<DayExplanation> {
  const { rules, day: date } = chain[place];
  const at = rules.indexes.findIndex((index) => index.id === id);
  if (at < 0) throw new Refusal('not-found', `${id} was not an index of ${rules.id} on ${formatDay(date)}.`);
  if (place === 0)
    throw new Refusal('bad-request', `${formatDay(date)} is the base date of ${id}, so there is no move to explain.`);
  if (rules.strategy)
    return explainStrategy(facts, await replay.calculate(chain, place), chain[place - 1].day, variant);

  const earlier = await replay.stateAfter(chain, place - 1);
  const before = figuresUnder(rules, earlier.rules, earlier.figures).subarray(at * FIGURES_PER_INDEX);
  const wasDeparting = earlier.departures.length > 0;
  const trail = new DivisorTrail(rules.indexes[at]);
  const day = await replay.calculate(chain, place, trail);
  const after = day.state.figures.subarray(at * FIGURES_PER_INDEX);
  const opening = day.state.rollUp.sums[day.state.rollUp.offsets[at] + OPENING];

  const [previousLevel, level] = [before[FIGURE[variant]], after[FIGURE[variant]]];
  const constituents = contributions(
    facts,
    day,
    rules.indexes[at],
    variant,
    before,
    opening > 0 ? previousLevel / opening : 0,
  );
  const currencies = await trace(facts, day, constituents);
  const total = (part: keyof Points): number => constituents.reduce((sum, one) => sum + one[part], 0);
  const totals = { price: total('price'), fx: total('fx'), dividend: total('dividend') };

  const [previousDivisor, divisor, previousValue] = [
    before[FIGURE.divisor],
    after[FIGURE.divisor],
    before[FIGURE.value],
  ];
  const perValue = opening > 0 ? 1 / before[FIGURE.price] : 0;
  const divisorChanges: DivisorChange[] = trail.changes.map(({ cause, value }) => ({
    ...describeCause(cause),
    ...{
      value,
      divisor: value * perValue,
      from: 'kind' in cause && cause.origin ? provenanceOf(facts, cause) : undefined,
    },
  }));
  const rest = divisorChanges.reduce((left, { value }) => left - value, opening - previousValue);
  if (Math.abs(rest) > ROUNDING * opening) {
    const what = day.lateAdjustment
      ? 'facts that came late are taken up'
      : wasDeparting
        ? 'a late exit leaves'
        : 'the new version takes effect';
    const kind = day.lateAdjustment || wasDeparting ? 'late-facts' : 'methodology';
    divisorChanges.unshift({ kind, subject: rules.id, what, value: rest, divisor: rest * perValue });
  }
  if (previousValue === 0 && previousDivisor !== 0 && opening > 0) {
    divisorChanges.unshift({
      kind: 'restart',
      subject: id,
      what: 'the index had no members',
      value: 0,
      divisor: -previousDivisor,
    });
  }

  const unbooked = day.journal.lateBooking?.unbooked.subarray(at * FIGURES_PER_INDEX);
  const hedged = day.journal.hedgeReturns?.[at];
  const unhedged = hedged ? after[FIGURE.value] / (after[FIGURE.price] - hedged[0] * before[FIGURE.price]) : divisor;
  if (
    unbooked &&
    day.journal.lateBooking!.amounts.some(({ closes }) => closes) &&
    Math.abs(unhedged / unbooked[FIGURE.divisor] - 1) > ROUNDING
  ) {
    const moved = unhedged - unbooked[FIGURE.divisor];
    divisorChanges.push({
      kind: 'late-facts',
      subject: id,
      what: 'a late exit price is borne',
      from: provenanceOf(facts, day.journal.lateBooking!.amounts.find(({ closes }) => closes)!.action),
      value: 0,
      divisor: moved,
    });
  }
  const hedge = hedged && hedged[VARIANTS.indexOf(variant)] * previousLevel;
  if (hedged && opening > 0) {
    const moved = divisor - unhedged;
    divisorChanges.push({
      kind: 'hedge',
      subject: id,
      what: 'the forward contracts are revalued',
      value: 0,
      divisor: moved,
    });
  }

  return {
    ...{ date: formatDay(date), previousDate: formatDay(chain[place - 1].day), variant, previousLevel, level, totals },
    hedge,
    rounding: level - (previousLevel + totals.price + totals.fx + totals.dividend + (hedge ?? 0)),
    ...{ constituents, currencies, previousDivisor, divisor, divisorChanges },
    divisorRounding: divisor - divisorChanges.reduce((sum, change) => sum + change.divisor, previousDivisor),
  };
}

function explainStrategy(
  facts: FactRegister,
  { state, journal }: ReplayedDay,
  previous: Day,
  variant: Variant,
): DayExplanation {
  const { previousLevel, terms } = journal.strategy!;
  const level = state.figures[FIGURE.price];
  const dividend = sum(terms, ({ term, points }) => (term === 'dividends' ? points : 0));
  const price = sum(terms, ({ term, points }) => (term === 'dividends' ? 0 : points));
  return {
    ...{ date: formatDay(state.day), previousDate: formatDay(previous), variant, previousLevel, level },
    totals: { price, fx: 0, dividend },
    strategy: terms.map(({ fact, ...term }) => ({ ...term, from: fact && provenanceOf(facts, fact) })),
    rounding: level - (previousLevel + price + dividend),
    ...{ constituents: [], currencies: [], previousDivisor: 0, divisor: 0, divisorChanges: [], divisorRounding: 0 },
  };
}

function contributions(
  facts: FactRegister,
  { state, opening, journal }: ReplayedDay,
  index: IndexDefinition,
  variant: Variant,
  previous: Float64Array,
  pointsPerValue: number,
): Contribution[] {
  const { market, rules } = state;
  const fractionOf = fractionIn(index);
  const lines = new Map<string, Contribution>();
  const lineOf = (holding: Holding, currency: string, indexShares: number, open: number, close: number): Contribution =>
    entryOf(lines, holding.security, () => {
      const shares = indexShares * fractionOf(holding);
      const [was, is] = [opening.rates, market.rates].map((rates) => exchangeRate(rates, currency, rules.currency));
      const [price, fx] = [(close - open) * was, close * (is - was)].map((move) => move * shares * pointsPerValue || 0);
      return {
        security: holding.security,
        currency,
        shares,
        opening: open,
        close,
        price,
        fx,
        dividend: 0,
        points: 0,
        dividendsFrom: [],
      };
    });
  const memberLine = (holding: Holding, indexShares: number): Contribution =>
    lineOf(
      holding,
      market.currencyOf(holding.slot),
      indexShares,
      opening.closes[holding.slot],
      market.close[holding.slot],
    );

  for (const holding of state.holdings.members)
    if (fractionOf(holding) > 0) memberLine(holding, state.indexShares(holding));
  for (const gone of state.departures) {
    if (fractionOf(gone.holding) > 0) lineOf(gone.holding, gone.currency, gone.indexShares, gone.opening, gone.close);
  }
  for (const payment of variant === 'price' ? [] : journal.distributions) {
    const fraction = fractionOf(payment.holding);
    if (fraction === 0) continue;
    // A late payment can be owed by a security that has left since.
    const line = memberLine(payment.holding, 0);
    line.dividend += payment.gross * fraction * reinvested(payment)[variant as 'total' | 'net'] * pointsPerValue;
    line.dividendsFrom.push(provenanceOf(facts, payment.action));
  }
  const at = rules.indexes.indexOf(index) * FIGURES_PER_INDEX;
  for (const late of journal.lateBooking?.amounts ?? []) {
    const perUnit = pointsToAdd(late, index, journal.lateBooking!.unbooked[at + FIGURE.divisor]);
    const points = late.worth[variant] * perUnit * (previous[FIGURE[variant]] / previous[FIGURE.price]);
    if (!points) continue;
    if (late.closes) {
      // A security that is not held today shows the two closes between which it fell.
      const line = lineOf(late.holding, market.currencyOf(late.holding.slot), 0, ...late.closes);
      line.price += points;
      line.closeFrom = provenanceOf(facts, late.action);
    } else {
      const line = memberLine(late.holding, 0);
      line.dividend += points;
      line.dividendsFrom.push(provenanceOf(facts, late.action));
    }
  }
  for (const line of lines.values()) line.points = line.price + line.fx + line.dividend;
  return [...lines.values()].sort(
    (a, b) => Math.abs(b.points) - Math.abs(a.points) || compareText(a.security, b.security),
  );
}

/** Finds the facts behind the closes and the rates, and gives each currency's share of the move. */
async function trace(
  register: FactRegister,
  { state, link, journal }: ReplayedDay,
  lines: readonly Contribution[],
): Promise<RateMove[]> {
  const { market, rules } = state;
  const inUse = new Map<string, Map<string, Fact>>();
  const sourceOf = async (kind: 'prices' | 'fx', subject: string, day?: Day): Promise<Provenance | undefined> => {
    if (day === undefined) return undefined;
    if (!inUse.has(kind + day)) {
      const bySource = weakestFirst(rules.sources[kind]);
      const facts = (await register.facts(kind, link.knowledge, day, day)).sort((a, b) => bySource(a.field, b.field));
      inUse.set(kind + day, new Map(facts.map((fact) => [fact.subject, fact])));
    }
    const fact = inUse.get(kind + day)!.get(subject);
    return fact && provenanceOf(register, fact);
  };

  const exits = [...journal.exits.filter(({ priced }) => priced), ...state.departures].map(
    ({ holding }) => holding.security,
  );
  const points = new Map<string, number>();
  for (const line of lines) {
    const traded = market.tradedOn[market.securities.slotOf(line.security)];
    if (!exits.includes(line.security)) line.closeFrom ??= await sourceOf('prices', line.security, traded);
    const currency = majorCurrency(line.currency);
    if (currency !== rules.currency) points.set(currency, (points.get(currency) ?? 0) + line.fx);
  }
  const moves: RateMove[] = [];
  for (const [currency, fx] of points) {
    const quoted = currency === 'USD' ? rules.currency : currency;
    moves.push({ currency, points: fx, from: await sourceOf('fx', quoted, market.ratedOn.get(quoted)) });
  }
  return moves.sort((a, b) => Math.abs(b.points) - Math.abs(a.points));
}
