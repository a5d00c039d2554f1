import { type Day, formatDay, type IsoDate, parseDay } from '../calendar/day.js';
import { groupBy } from '../grouping.js';
import type { Family } from '../methodology/family-register.js';
import type { RecalculationPolicy } from '../methodology/sections/recalculation.js';
import { withAncestors } from '../record/parentage.js';
import { Refusal } from '../refusal.js';
import { type Case, decisionsOn, holds, type Report } from './case-register.js';
import type { Casework } from './casework.js';
import { type Comparer, type Comparison, type Difference, largestOf } from './comparison.js';
import { identityOf, type LateKey, lateKeysOf } from './late-keys.js';
import type { Rework } from './rework.js';
import { describeBp, judge, type Judgement } from './verdict.js';

/** The facts of a case that concern one family and one error date. Each part gets its own verdict and decision. */
export interface Part {
  readonly family: Family;
  readonly errorDay: Day;
  readonly keys: readonly LateKey[];
  /** The earliest report under which any of them came. */
  readonly report: Report;
}

/** The parts that wait for a decision: parents' before those of the families derived from them, then by date. */
export async function openParts({ record, head }: Casework, investigation: Case): Promise<Part[]> {
  const decisions = investigation.standingDecisions;
  const parts: Part[] = [];
  for (const family of withAncestors(record, record.families.families(head), head)) {
    const held: { key: LateKey; report: Report }[] = [];
    for (const share of investigation.shares.filter(({ finding }) => finding.families.includes(family.id))) {
      for (const key of await lateKeysOf(record, family, share.finding)) {
        if (holds(share, key) && decisionsOn(decisions, key).length === 0) held.push({ key, report: share.report });
      }
    }
    for (const [errorDay, group] of [...groupBy(held, ({ key }) => key.errorDay)].sort(([a], [b]) => a - b)) {
      const report = group.reduce(
        (first, one) => (one.report.position < first.position ? one.report : first),
        group[0].report,
      );
      parts.push({ family, errorDay, keys: group.map(({ key }) => key), report });
    }
  }
  return parts;
}

/** The policy in force on the day of the report, as the ledger knew it then. */
export function policyFor(
  { record }: Casework,
  { family, report }: Pick<Part, 'family' | 'report'>,
): { policy: RecalculationPolicy; version: number } {
  const { methodology, version } = (record.families.family(family.id, report.position) ?? family).on(
    parseDay(report.reported),
  );
  return { policy: methodology.recalculation, version };
}

export interface PartVerdict extends Judgement {
  readonly family: string;
  readonly date: IsoDate;
  readonly facts: number;
  /** The largest difference in a daily return, and the country or index that has it. Null if none differs. */
  readonly largest: (Difference & { readonly slice: string }) | null;
  /** Null if the days cannot be calculated with these facts. */
  readonly differenceBp: number | null;
  readonly policy: RecalculationPolicy;
  readonly policyVersion: number;
}

const SLICES = { country: "any country's slice", index: 'any index', headline: 'the headline index' };

export async function judgePart(
  rework: Rework,
  comparerAt: (level: RecalculationPolicy['level']) => Comparer,
  part: Part,
): Promise<{ verdict: PartVerdict; comparison?: Comparison }> {
  const { family, errorDay, keys, report } = part;
  const { policy, version: policyVersion } = policyFor(rework.work, part);
  const heading = {
    family: family.id,
    date: formatDay(errorDay),
    facts: new Set(keys.map(identityOf)).size,
    policy,
    policyVersion,
  };
  const kinds = [
    ...new Set([...keys.map(({ errorKind }) => errorKind), ...(report.origin === 'report' ? [report.kind] : [])]),
  ];
  const error = { errorDay, reportDay: parseDay(report.reported), kinds };
  const source = `The policy is that of version ${policyVersion} of ${family.id}.`;

  let comparison: Comparison;
  try {
    comparison = await comparerAt(policy.level).compare(keys);
  } catch (refusal) {
    if (!(refusal instanceof Refusal) || refusal.code !== 'cannot-calculate') throw refusal;
    const { ageBusinessDays } = judge({ ...error, differenceBp: 0 }, policy, rework.calendar);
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
  const judgement = judge({ ...error, differenceBp }, policy, rework.calendar);
  const measured = largest
    ? `The largest difference in a daily return of ${SLICES[policy.level]} is ${describeBp(largest.bp)}: ${largest.slice}, ${largest.variant} return, on ${largest.date}.`
    : `No daily return of ${SLICES[policy.level]} differs.`;
  const working = [source, measured, ...judgement.working];
  return { verdict: { ...heading, ...judgement, working, largest, differenceBp }, comparison };
}
