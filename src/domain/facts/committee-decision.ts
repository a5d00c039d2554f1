import type { IsoDate } from '../base/calendar/day.js';
import type { Flaw } from './action-terms.js';
import type { DecisionRow } from './input-rows.js';

type Names = 'country' | 'security' | 'action';

/** The uses of discretion that the calculation obeys: what each one's `subject` and `other` name. */
export const DECISIONS = {
  'remove-country': { subject: 'country' },
  'unite-country': { subject: 'country', other: 'country' },
  'split-country': { subject: 'country', other: 'country' },
  'proxy-price': { subject: 'security', other: 'security', hasRatio: true },
  'proxy-fx': { subject: 'security', other: 'security', hasRatio: true },
  'remove-halted': { subject: 'security' },
  'exclude-spinoff': { subject: 'security' },
  'regular-dividend': { subject: 'action' },
} as const satisfies Record<string, DecisionShape>;

export interface DecisionShape {
  readonly subject: Names;
  readonly other?: Names;
  readonly hasRatio?: boolean;
}

export type DecisionKind = keyof typeof DECISIONS;

export const DECISION_KINDS = Object.keys(DECISIONS) as DecisionKind[];

export function isDecisionKind(kind: string): kind is DecisionKind {
  return Object.hasOwn(DECISIONS, kind);
}

/** The fact's field is the kind of decision, and its day is the first that it covers. */
export interface DecisionTerms {
  /** The last day that it covers. One that ends before it starts withdraws an earlier decision. */
  readonly until: IsoDate;
  readonly other?: string;
  /** How many of the security's shares one receipt stands for. */
  readonly ratio?: number;
}

export function flawInDecision(row: Pick<DecisionRow, 'decision' | 'subject' | 'other' | 'ratio'>): Flaw | undefined {
  const shape: DecisionShape = DECISIONS[row.decision];
  for (const [column, isNeeded] of [
    ['other', !!shape.other],
    ['ratio', !!shape.hasRatio],
  ] as const) {
    if (isNeeded === (row[column] !== undefined)) continue;
    return { column, cause: `${row.decision} ${isNeeded ? 'needs' : 'takes no'} "${column}"` };
  }
  if (row.other === row.subject) return { column: 'other', cause: '"other" is the subject itself' };
  const miswritten = (['subject', 'other'] as const).find(
    (column) => shape[column] === 'country' && !/^[A-Z]{2}$/.test(row[column]!),
  );
  return miswritten && { column: miswritten, cause: 'a country is a two-letter ISO 3166 code, in capitals' };
}

/** The securities that a decision names, each with its column. */
export function securitiesIn(kind: DecisionKind, subject: string, { other }: DecisionTerms): [string, string][] {
  const shape: DecisionShape = DECISIONS[kind];
  const named: [string, string][] = shape.subject === 'security' ? [['subject', subject]] : [];
  return shape.other === 'security' ? [...named, ['other', other!]] : named;
}
