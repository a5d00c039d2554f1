import { canonicalText } from '../../../base/canonical.js';
import { remembered } from '../../../base/grouping.js';
import type { Finding } from '../findings/finding.js';
import { headingOf, type StoredWarning } from '../findings/warnings.js';
import type { ExplainedOutcome, Member, Outcome } from './outcome.js';

// Each function says how a recorded part of a review differs from the same part run again. None compares a sentence.

export function difference(what: string, recorded: unknown, replayed: unknown): string | undefined {
  if (recorded === replayed) return undefined;
  const [was, is] = [canonicalText(recorded), canonicalText(replayed)];
  return was === is ? undefined : `${what} is ${was}, but the inputs give ${is}`;
}

function first<T>(items: Iterable<T>, differenceIn: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = differenceIn(item);
    if (found) return found;
  }
  return undefined;
}

function inFields(recorded: object, replayed: object, name: (key: string) => string): string | undefined {
  return first(Object.keys({ ...recorded, ...replayed }), (key) =>
    difference(name(key), Reflect.get(recorded, key), Reflect.get(replayed, key)),
  );
}

function inSecurities(list: string, recorded: readonly string[], replayed: readonly string[]): string | undefined {
  if (recorded.length === replayed.length && recorded.every((security, i) => security === replayed[i]))
    return undefined;
  const [had, has] = [new Set(recorded), new Set(replayed)];
  const [extra, lacking] = [recorded.find((one) => !has.has(one)), replayed.find((one) => !had.has(one))];
  if (extra !== undefined) return `${extra} is among the ${list}, but the inputs leave it out`;
  if (lacking !== undefined) return `${lacking} is not among the ${list}, but the inputs put it there`;
  return `the ${list} are not listed as the inputs give them`;
}

function inMember(recorded: Member, replayed: Member): string | undefined {
  if (JSON.stringify(recorded) === JSON.stringify(replayed)) return undefined;
  const of = (key: string): string => `the ${key} of ${replayed.security}`;
  // The order of a split's sides is the order in which the calculation adds them.
  const sides = ({ splits }: Member): object =>
    Object.fromEntries(Object.entries(splits).map(([dimension, split]) => [dimension, Object.entries(split)]));
  return (
    inFields(recorded.fields, replayed.fields, (key) => of(`field ${key}`)) ??
    inFields(sides(recorded), sides(replayed), (key) => of(`split ${key}`)) ??
    inFields(recorded, replayed, of)
  );
}

export function differenceInWarnings(
  recorded: readonly StoredWarning[],
  replayed: readonly StoredWarning[],
): string | undefined {
  const heading = (warning: StoredWarning): object => {
    const { step, referred } = headingOf(warning);
    return { step, referred };
  };
  return (
    difference('the number of warnings', recorded.length, replayed.length) ??
    first(recorded.entries(), ([i, warning]) =>
      typeof warning === 'string'
        ? difference(`warning ${i + 1}`, heading(warning), heading(replayed[i]))
        : difference(`warning ${i + 1}`, warning, replayed[i]),
    )
  );
}

export function differenceInOutcome(recorded: Outcome, replayed: Outcome): string | undefined {
  const securities = ({ members }: Outcome): string[] => members.map(({ security }) => security);
  const rest = (outcome: Outcome): object => ({ ...outcome, members: null, warnings: null });
  return (
    inSecurities('members', securities(recorded), securities(replayed)) ??
    first(recorded.members.entries(), ([i, member]) => inMember(member, replayed.members[i])) ??
    inSecurities('adds', recorded.adds, replayed.adds) ??
    inSecurities('deletes', recorded.deletes, replayed.deletes) ??
    inSecurities('securities passed over', recorded.passedOver, replayed.passedOver) ??
    inFields(recorded.figures, replayed.figures, (key) => `the figure "${key}"`) ??
    differenceInWarnings(recorded.warnings, replayed.warnings) ??
    inFields(rest(recorded), rest(replayed), (key) => key)
  );
}

const FINDING_PARTS = ['step', 'value', 'threshold'] as const;
/** A finding that was stored as a sentence has these in its words. */
const CODED_FINDING_PARTS = [...FINDING_PARTS, 'excuse', 'track'] as const;

/** Thousands of findings share a reason. */
const reasonText = remembered((reason: object) => canonicalText(reason));

function differingPart(recorded: Finding, replayed: Finding): keyof Finding | undefined {
  if (typeof recorded.reason === 'string') return FINDING_PARTS.find((part) => recorded[part] !== replayed[part]);
  const part = CODED_FINDING_PARTS.find((one) => recorded[one] !== replayed[one]);
  return part ?? (reasonText(recorded.reason) === reasonText(replayed.reason as object) ? undefined : 'reason');
}

export function differenceInDecisions(
  recorded: ExplainedOutcome['decisions'],
  replayed: ExplainedOutcome['decisions'],
): string | undefined {
  return (
    inSecurities('securities that it saw', [...recorded.keys()], [...replayed.keys()]) ??
    first(recorded, ([security, findings]) => {
      const again = replayed.get(security)!;
      for (let i = 0; i < Math.min(findings.length, again.length); i++) {
        const part = differingPart(findings[i], again[i]);
        if (!part) continue;
        const finding = `finding ${i + 1} on ${security} (${again[i].step})`;
        return difference(`the ${part} of ${finding}`, findings[i][part], again[i][part]);
      }
      return difference(`the number of findings on ${security}`, findings.length, again.length);
    })
  );
}
