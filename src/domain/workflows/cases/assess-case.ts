import type { IsoDate } from '../../base/calendar/day.js';
import { entryOf, groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { joinUpgrades } from '../../engine/replay/engine-upgrade.js';
import type { RecalculationPolicy } from '../../engine/settings/recalculation.js';
import { largestOf, type LevelChange } from '../../record/level-changes.js';
import { withAncestors } from '../../record/parentage.js';
import { changesHoldings, type RerunReview, type Reruns } from '../../record/rerun-reviews.js';
import { UnrecordedCloses } from '../../record/unrecorded-closes.js';
import { attribute, type Attribution } from './attribution.js';
import type { CaseContext } from './case-context.js';
import { type CasePart, judgePart, type PartVerdict } from './case-parts.js';
import { ImpactCalculator, type ReturnDifference } from './comparison.js';
import { identityOf } from './late-keys.js';
import { levelImpact } from './level-impact.js';
import { type Correction, isEmpty, type RecalculatedRecord, Recalculation } from './recalculation.js';
import { strongest, type Verdict } from './verdict.js';

/** How much of the past a restatement may rewrite. */
export interface RestatementScope {
  /** Members and share positions, on which a fund would have had to trade. */
  readonly rewritePositions: boolean;
  readonly rerunReviews: boolean;
}

export interface ChangedReview {
  readonly id: string;
  readonly family: string;
  readonly effective: IsoDate;
  /** The securities that it would, and would not, have chosen. With neither, only weights or cells differ. */
  readonly joiners: readonly string[];
  readonly leavers: readonly string[];
}

/** What restating some parts of a case would change. */
export interface CaseImpact {
  readonly verdict: Verdict;
  readonly verdicts: PartVerdict[];
  readonly impact: LevelChange[];
  readonly lasting: LevelChange[];
  readonly byCountry: (ReturnDifference & { readonly family: string; readonly country: string })[];
  readonly attribution: Attribution[];
  readonly reviews: ChangedReview[];
  /** How many of the facts are members or share positions. */
  readonly tradedFacts: number;
  readonly warnings: string[];
}

/** What some parts correct in one family. */
export function correctionInScope(
  parts: readonly CasePart[],
  family: string,
  { rewritePositions }: RestatementScope,
): Correction {
  const own = parts.filter((part) => part.family.id === family);
  return {
    keys: own.flatMap(({ keys }) => keys).filter(({ traded }) => rewritePositions || !traded),
    upgrade: joinUpgrades(own.flatMap(({ upgrade }) => upgrade ?? [])),
  };
}

/** The published families that a case can reach: its own, the strategies on them, and, through reviews that are run again, any other. */
export async function* recalculationsFor(
  context: CaseContext,
  parts: readonly CasePart[],
  reruns: Reruns,
  closes?: UnrecordedCloses,
  only?: string,
): AsyncGenerator<Recalculation> {
  const { record, head } = context;
  const wanted = record.families.families(head).filter(({ id }) => id === (only ?? id));
  for (const family of withAncestors(record, wanted, head)) {
    const isReached =
      reruns.size > 0 || closes?.reach(family) === true || parts.some((part) => part.family.id === family.id);
    if (isReached && record.publications.last(family.id, head)) yield await Recalculation.of(context, family);
  }
}

export function comparersFor(recalculation: Recalculation): (level: RecalculationPolicy['level']) => ImpactCalculator {
  const comparers = new Map<string, ImpactCalculator>();
  return (level) => entryOf(comparers, level, () => new ImpactCalculator(recalculation, level));
}

function changedReview({ original, before, after }: RerunReview): ChangedReview {
  const [was, is] = [before, after].map(({ members }) => new Set(members.map(({ security }) => security)));
  const [joiners, leavers] = [[...is].filter((one) => !was.has(one)), [...was].filter((one) => !is.has(one))];
  return { id: original.id, family: original.family, effective: before.effective, joiners, leavers };
}

/** The published families that have parts of a case, or derive from one that has. Parents come first. */
export function familiesWithinReach({ record, head }: CaseContext, parts: readonly CasePart[]): Family[] {
  const own = new Set(parts.map(({ family }) => family.id));
  return withAncestors(record, record.families.families(head), head).filter(
    (family) =>
      record.publications.last(family.id, head) && withAncestors(record, [family], head).some(({ id }) => own.has(id)),
  );
}

export function largestFirst<T extends ReturnDifference>(differences: readonly T[]): T[] {
  return differences.toSorted((a, b) => Math.abs(b.bp) - Math.abs(a.bp));
}

/**
 * The verdicts always judge all of a part's facts. The impact is that of a restatement within `scope`.
 * With `only`, it is one family's share of the whole, for which that family's ancestors run their reviews again.
 */
export async function assess(
  context: CaseContext,
  parts: readonly CasePart[],
  scope: RestatementScope,
  only?: string,
): Promise<CaseImpact> {
  const traded = parts.flatMap(({ keys }) => keys.filter((key) => key.traded).map(identityOf));
  const found: Omit<CaseImpact, 'verdict'> = {
    ...{ verdicts: [], impact: [], lasting: [], byCountry: [], attribution: [], reviews: [], warnings: [] },
    tradedFacts: new Set(traded).size,
  };
  const reruns: Reruns = new Map();
  const closes = new UnrecordedCloses(context.record, context.head);
  for await (const recalculation of recalculationsFor(context, parts, reruns, closes, only)) {
    const family = recalculation.family.id;
    const whole = correctionInScope(parts, family, { ...scope, rewritePositions: true });
    const correction = correctionInScope(parts, family, scope);
    const isCorrected = !isEmpty(correction) || closes.reach(recalculation.family);
    const passOn = async (withReviews: RecalculatedRecord): Promise<void> => {
      if (!closes.needs(recalculation.family)) return;
      const branch = scope.rerunReviews ? withReviews : await recalculation.with(correction, undefined, closes);
      await closes.addBranch(recalculation.family, branch, recalculation.replay);
    };
    if (family !== (only ?? family)) {
      await recalculation.with(whole, reruns, closes).then(passOn).catch(causeOf);
      continue;
    }
    const comparerAt = comparersFor(recalculation);
    const own = parts.filter((part) => part.family.id === family);
    const countries: [string, ReturnDifference][] = [];
    for (const [i, part] of own.entries()) {
      const { verdict, comparison } = await judgePart(recalculation, comparerAt, part);
      found.verdicts.push(verdict);
      countries.push(...(comparison?.byCountry ?? []));
      context.progress(`Judging ${family}`, i + 1, own.length);
    }
    for (const [country, differences] of groupBy(countries, ([name]) => name)) {
      found.byCountry.push({ family, country, ...largestOf(differences.map(([, difference]) => difference))! });
    }

    const attempt = (step: () => Promise<void>): Promise<void> =>
      step().catch((error: unknown) => {
        found.warnings.push(`${causeOf(error)}\nRecord the missing facts, or merge the case that has them.`);
      });
    await attempt(async () => {
      const withReviews = await recalculation.with(whole, reruns, closes);
      found.reviews.push(...withReviews.reviews.filter(changesHoldings).map(changedReview));
      await passOn(withReviews);
      if (!scope.rerunReviews) return;
      const { changes, lasting } = await levelImpact(recalculation, withReviews, correction);
      Object.assign(found, { impact: found.impact.concat(changes), lasting: found.lasting.concat(lasting) });
    });
    await attempt(async () => {
      if (!isCorrected) return;
      if (!scope.rerunReviews) {
        const { changes, lasting } = await levelImpact(
          recalculation,
          await recalculation.with(correction, undefined, closes),
          correction,
        );
        Object.assign(found, { impact: found.impact.concat(changes), lasting: found.lasting.concat(lasting) });
      }
      if (isEmpty(correction)) return;
      found.attribution.push(
        await attribute(recalculation, comparerAt(found.verdicts.at(-1)!.policy.level), correction),
      );
    });
  }
  const verdict = strongest(found.verdicts.map((one) => one.verdict));
  return { ...found, byCountry: largestFirst(found.byCountry), verdict };
}

/** Why some days cannot be calculated. Any other error is thrown on. */
function causeOf(error: unknown): string {
  if (error instanceof Refusal && error.code === 'cannot-calculate') return error.message;
  throw error;
}
