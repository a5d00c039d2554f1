import { type Day, formatDay, parseDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { partitionPoint } from '../../base/ordering.js';
import type { ErrorKind } from '../../engine/error-kind.js';
import { constituentsOf } from '../../engine/state/constituents.js';
import { VARIANTS } from '../../engine/state/figures.js';
import { ratioOf } from '../../facts/corporate-action.js';
import { majorCurrency } from '../../facts/currency.js';
import type { Fact } from '../../facts/fact.js';
import { largestOf } from '../../record/level-changes.js';
import { placeOfDay } from '../../record/views.js';
import { type CaseFact, caseFacts, type DescribedFact, describeFact } from './case-facts.js';
import type { Comparison, ImpactCalculator, ReturnDifference } from './comparison.js';
import { identityOf, type LateKey } from './late-keys.js';
import type { Correction, Recalculation } from './recalculation.js';

export const FACTS_LISTED = 20;

/** What some facts do to the family's headline level. */
export interface Effect {
  /** The largest gap that they open by themselves, if any. */
  readonly largest: ReturnDifference | null;
  /** Their gap on the day, and in the variant, in which the whole case's is largest. These add up to the case's. */
  readonly bp: number;
}

export interface Attribution {
  readonly index: string;
  readonly total: Effect;
  /** The share of a later engine, if the case has one. */
  readonly engine?: Effect;
  readonly byKind: readonly (Effect & { readonly kind: ErrorKind; readonly facts: number })[];
  readonly byFact: readonly (Effect & DescribedFact)[];
  /** What the listed kinds or facts leave unexplained: other facts, and facts acting on each other. */
  readonly kindRemainder: Effect;
  readonly factRemainder: Effect & { readonly facts: number };
}

type Gaps = Comparison['gaps'];

function gapOn(gaps: Gaps, day: Day, variant: number): number {
  return gaps[partitionPoint(gaps.length, (i) => gaps[i].day <= day) - 1]?.bp[variant] ?? 0;
}

function largestGap(gaps: Gaps): ReturnDifference | undefined {
  const all = gaps.flatMap(({ day, bp }) => VARIANTS.map((variant, i) => ({ day, variant, bp: bp[i] })));
  const size = Math.abs(largestOf(all)?.bp ?? NaN);
  // A gap that lasts wavers in its last digits, so name the first day that reaches it.
  const first = all.find(({ bp }) => Math.abs(bp) >= size * (1 - 1e-9));
  return first && { bp: first.bp, date: formatDay(first.day), variant: first.variant };
}

function remainderOf(total: Gaps, parts: readonly Gaps[]): Gaps {
  return total.map(({ day, bp }) => ({
    day,
    bp: bp.map((gap, variant) => parts.reduce((left, part) => left - gapOn(part, day, variant), gap)),
  }));
}

/** A rough size, by which to choose the facts that are replayed one by one. */
function roughMove({ key, used, latest }: CaseFact, close: number): number {
  const figureOf = (fact?: Fact): number => {
    if (!fact) return key.kind === 'prices' ? close : key.kind === 'actions' ? 0 : NaN;
    if (fact.kind === 'prices') return (fact as Fact<'prices'>).value.close;
    if (fact.kind !== 'actions') return Number(fact.value);
    const terms = (fact as Fact<'actions'>).value;
    return terms.new === undefined ? (terms.amount ?? close) / close : Math.abs(ratioOf(terms) - 1) || 1;
  };
  const [before, after] = [figureOf(used), figureOf(latest)];
  if (key.kind === 'actions') return used?.day === latest?.day ? Math.abs(after - before) : after + before;
  const change = Math.abs(after / before - 1);
  const TYPICAL_DRIFT = 0.05;
  return key.kind === 'prices' || key.kind === 'fx' ? change || 0 : TYPICAL_DRIFT * (Number.isNaN(change) ? 1 : change);
}

async function likelyLargest(recalculation: Recalculation, facts: readonly CaseFact[]): Promise<CaseFact[]> {
  if (facts.length <= FACTS_LISTED) return [...facts];
  const sized: [number, CaseFact][] = [];
  // Weights drift slowly, so one state serves a month of facts.
  for (const group of groupBy(
    facts.toSorted((a, b) => a.key.errorDay - b.key.errorDay),
    ({ key }) => key.errorDay >> 5,
  ).values()) {
    const place = placeOfDay(recalculation.published, group[0].key.errorDay, recalculation.family.id);
    const state = await recalculation.replay.stateAfter(recalculation.published, place);
    const members = constituentsOf(state, state.rules.indexes[0]);
    const bySecurity = new Map(members.map((member) => [member.security, member]));
    const byCurrency = groupBy(members, ({ currency }) => majorCurrency(currency));
    for (const fact of group) {
      const { kind, subject, security = '' } = fact.key;
      const member = bySecurity.get(security);
      const held = kind === 'fx' ? (byCurrency.get(subject) ?? []) : member ? [member] : [];
      const isUnweighable = ['members', 'countries', 'calendars', 'series'].includes(kind);
      const weight = held.reduce((sum, one) => sum + one.weight, 0) || (isUnweighable ? 1 / (members.length + 1) : 0);
      sized.push([weight * roughMove(fact, member?.close ?? 1), fact]);
    }
  }
  return sized
    .sort(([a], [b]) => b - a)
    .slice(0, FACTS_LISTED)
    .map(([, fact]) => fact);
}

/** Shares a case's effect on the headline level out among its kinds of fact, and among its largest facts. */
export async function attribute(
  recalculation: Recalculation,
  calculator: ImpactCalculator,
  correction: Correction,
): Promise<Attribution> {
  const { keys: late, upgrade } = correction;
  const total = (await calculator.compare(correction)).gaps;
  const worst = largestGap(total);
  const effectOf = (gaps: Gaps): Effect => ({
    largest: largestGap(gaps) ?? null,
    bp: worst ? gapOn(gaps, parseDay(worst.date), VARIANTS.indexOf(worst.variant)) : 0,
  });
  const gapsOf = async (keys: readonly LateKey[]): Promise<Gaps> =>
    keys.length === late.length && !upgrade ? total : (await calculator.compare({ keys })).gaps;

  const kinds = [];
  for (const [kind, keys] of groupBy(late, ({ errorKind }) => errorKind)) {
    kinds.push({ kind, facts: new Set(keys.map(identityOf)).size, gaps: await gapsOf(keys) });
  }
  const ofEngine = upgrade && (late.length === 0 ? total : (await calculator.compare({ keys: [], upgrade })).gaps);
  if (ofEngine) kinds.push({ kind: 'rule' as const, facts: 0, gaps: ofEngine });
  const facts = await caseFacts(recalculation, late);
  const byIdentity = groupBy(late, identityOf);
  const listed = [];
  for (const fact of (await likelyLargest(recalculation, facts)).sort((a, b) => a.key.errorDay - b.key.errorDay)) {
    listed.push({ fact: describeFact(recalculation, fact), gaps: await gapsOf(byIdentity.get(identityOf(fact.key))!) });
  }

  const bySize = (a: Effect, b: Effect): number => Math.abs(b.largest?.bp ?? 0) - Math.abs(a.largest?.bp ?? 0);
  return {
    index: recalculation.family.latest.methodology.indexes[0].id,
    total: effectOf(total),
    engine: ofEngine && effectOf(ofEngine),
    byKind: kinds.map(({ gaps, ...kind }) => ({ ...kind, ...effectOf(gaps) })).sort(bySize),
    byFact: listed.map(({ gaps, fact }) => ({ ...fact, ...effectOf(gaps) })).sort(bySize),
    kindRemainder: effectOf(
      remainderOf(
        total,
        kinds.map(({ gaps }) => gaps),
      ),
    ),
    factRemainder: {
      ...effectOf(remainderOf(total, [...listed.map(({ gaps }) => gaps), ofEngine ?? []])),
      facts: facts.length - listed.length,
    },
  };
}
