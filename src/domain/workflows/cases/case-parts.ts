import { type Day, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import { groupBy } from '../../base/grouping.js';
import { Refusal } from '../../base/refusal.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { type EngineUpgrade, joinUpgrades } from '../../engine/replay/engine-upgrade.js';
import type { RecalculationPolicy } from '../../engine/settings/recalculation.js';
import { engineOf } from '../../engine/versions.js';
import { payloadDay } from '../../facts/fact-events.js';
import { largestOf } from '../../record/level-changes.js';
import { withAncestors } from '../../record/parentage.js';
import type { CaseContext } from './case-context.js';
import { type Case, type CaseReport, decisionsOn, holds } from './case-register.js';
import type { Comparison, ImpactCalculator, ReturnDifference } from './comparison.js';
import { identityOf, type LateKey, lateKeysOf } from './late-keys.js';
import type { Correction, Recalculation } from './recalculation.js';
import { describeBp, judge, type PolicyVerdict } from './verdict.js';

/** What a case corrects in one family from one error date. Each part gets its own verdict and decision. */
export interface CasePart extends Correction {
  readonly family: Family;
  readonly errorDay: Day;
  /** The earliest report under which any of them came. */
  readonly report: CaseReport;
}

/** The parts that wait for a decision: parents' before those of the families derived from them, then by date. */
export async function openParts({ record, head }: CaseContext, investigation: Case): Promise<CasePart[]> {
  const decisions = investigation.standingDecisions;
  const { adoptions } = record.engines.at(head);
  const parts: CasePart[] = [];
  for (const family of withAncestors(record, record.families.families(head), head)) {
    const held: { errorDay: Day; key?: LateKey; upgrade?: EngineUpgrade; report: CaseReport }[] = [];
    for (const share of investigation.shares.filter(({ finding }) => finding.families.includes(family.id))) {
      for (const key of await lateKeysOf(record, family, share.finding)) {
        if (holds(share, key) && decisionsOn(decisions, key).length === 0)
          held.push({ errorDay: key.errorDay, key, report: share.report });
      }
    }
    for (const { comparison, report } of investigation.comparisons) {
      const found = comparison.families.find((one) => one.family === family.id);
      // An engine whose approval was rescinded corrects nothing.
      if (!found || !adoptions.some(({ proposal }) => proposal === comparison.proposal)) continue;
      const errorDay = parseDay(found.date);
      if (decisionsOn(decisions, { family: family.id, errorDay, finding: comparison }).length > 0) continue;
      held.push({ errorDay, upgrade: { engine: engineOf(comparison.engine), since: payloadDay(found.since) }, report });
    }
    for (const [errorDay, group] of [...groupBy(held, (one) => one.errorDay)].sort(([a], [b]) => a - b)) {
      const report = group.reduce(
        (first, one) => (one.report.position < first.position ? one.report : first),
        group[0].report,
      );
      const upgrade = joinUpgrades(group.flatMap((one) => one.upgrade ?? []));
      parts.push({ family, errorDay, keys: group.flatMap(({ key }) => key ?? []), upgrade, report });
    }
  }
  return parts;
}

/** The policy in force on the day of the report, as the ledger knew it then. */
export function policyFor(
  { record }: CaseContext,
  { family, report }: Pick<CasePart, 'family' | 'report'>,
): { policy: RecalculationPolicy; version: number } {
  const { methodology, version } = (record.families.family(family.id, report.position) ?? family).on(
    parseDay(report.reported),
  );
  return { policy: methodology.recalculation, version };
}

export interface PartVerdict extends PolicyVerdict {
  readonly family: string;
  readonly date: IsoDate;
  readonly facts: number;
  /** The largest difference in a daily return, and the country or index that has it. Null if none differs. */
  readonly largest: (ReturnDifference & { readonly slice: string }) | null;
  /** Null if the days cannot be calculated with these facts. */
  readonly differenceBp: number | null;
  readonly policy: RecalculationPolicy;
  readonly policyVersion: number;
}

const SLICES = { country: "any country's slice", index: 'any index', headline: 'the headline index' };

export async function judgePart(
  recalculation: Recalculation,
  comparerAt: (level: RecalculationPolicy['level']) => ImpactCalculator,
  part: CasePart,
): Promise<{ verdict: PartVerdict; comparison?: Comparison }> {
  const { family, errorDay, keys, upgrade, report } = part;
  const { policy, version: policyVersion } = policyFor(recalculation.context, part);
  // An engine can be wrong about an index's divisor or weights while each country's own return is right.
  // A strategy has no countries.
  const level = (upgrade ?? family.latest.methodology.strategy) && policy.level === 'country' ? 'index' : policy.level;
  const heading = {
    family: family.id,
    date: formatDay(errorDay),
    facts: new Set(keys.map(identityOf)).size,
    policy,
    policyVersion,
  };
  const kinds = [
    ...new Set([
      ...keys.map(({ errorKind }) => errorKind),
      ...(report.origin === 'report' || upgrade ? [report.kind] : []),
    ]),
  ];
  const error = { errorDay, reportDay: parseDay(report.reported), kinds };
  const source = `The policy is that of version ${policyVersion} of ${family.id}.`;

  let comparison: Comparison;
  try {
    comparison = await comparerAt(level).compare(part);
  } catch (refusal) {
    if (!(refusal instanceof Refusal) || refusal.code !== 'cannot-calculate') throw refusal;
    const { ageBusinessDays } = judge({ ...error, differenceBp: 0 }, policy, recalculation.calendar);
    const working = [source, `With these facts alone, ${refusal.message}`];
    return {
      verdict: {
        ...heading,
        verdict: 'refer',
        ageBusinessDays,
        material: null,
        working,
        largest: null,
        differenceBp: null,
      },
    };
  }
  const largest = largestOf([...comparison.bySlice].map(([slice, difference]) => ({ ...difference, slice }))) ?? null;
  const differenceBp = Math.abs(largest?.bp ?? 0);
  const judgement = judge({ ...error, differenceBp }, policy, recalculation.calendar);
  const measured = largest
    ? `The largest difference in a daily return of ${SLICES[level]} is ${describeBp(largest.bp)}: ${largest.slice}, ${largest.variant} return, on ${largest.date}.`
    : `No daily return of ${SLICES[level]} differs.`;
  const cause = upgrade ? [`The days are calculated again with engine ${upgrade.engine.version}.`] : [];
  const working = [source, ...cause, measured, ...judgement.working];
  return { verdict: { ...heading, ...judgement, working, largest, differenceBp }, comparison };
}
