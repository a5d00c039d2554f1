import { Refusal } from '../base/refusal.js';

/**
 * Every way in which an engine version calculates otherwise than the one before it. A rule asks for a correction by
 * its name, never for a version number. Once a version is released, its entries and what they switch never change.
 */
const CORRECTIONS = {
  territoriesInReports: {
    version: 2,
    title: 'Assets and revenue in territories',
    before: "A territory's assets or revenue, such as Macao's, counted against the country of which it is part.",
    after: 'They count towards that country.',
  },
  volatilityGaps: {
    version: 2,
    title: 'Gaps in weekly and monthly volatility',
    before: 'A week or month with no close counted as a return of zero, which lowered the volatility.',
    after: 'It is no observation.',
  },
  unlabelledStops: {
    version: 2,
    title: 'Groups that nobody is in',
    before: 'Where an earlier step gave nobody the label by which weights are grouped, every candidate was dropped.',
    after: 'The review stops, as it does when the column is absent.',
  },
  capsOfWholeIndex: {
    version: 2,
    title: 'Caps on part of an index',
    before:
      'Under `where`, a limit was a share of the securities that the step saw, so it bound below its stated figure.',
    after: 'A limit is a share of the whole index.',
  },
  capsHoldTogether: {
    version: 2,
    title: 'Several caps',
    before: 'A later cap, weighting or screen could lift a weight over an earlier cap, with no warning.',
    after:
      'A cap keeps to the earlier caps too. A review stops if its final weights break a cap or do not add up to 1.',
  },
  lateDistributionPoints: {
    version: 2,
    title: 'Late and cancelled dividends',
    before:
      'The cash was divided by the divisor of the day on which it was booked. After a review or any other change of divisor, total and net return gained or lost more or less than the dividend was worth.',
    after:
      'Each index books the points that the dividend was worth on its ex-date. A cancellation takes back the same points.',
  },
  lateExitPoints: {
    version: 2,
    title: 'Late exit prices',
    before:
      'The loss was divided by the divisor of the day on which it was booked, was not booked if a review had dropped the security meanwhile, and was not given back if the deletion was cancelled.',
    after:
      'Each index bears the points that the loss was worth on the day when the security was due to leave, and gets them back on a cancellation.',
  },
  followsParent: {
    version: 2,
    title: 'Derived indexes',
    before:
      "A derived index worked out its parent's members, shares and floats again, and kept them by its own timing. It could hold what the parent had dropped, and take up what the parent held back.",
    after:
      "It reads the parent's holdings at each review and on each day. It drops what the parent drops, and has the parent's shares, floats and timing.",
  },
  cutOffToEffect: {
    version: 2,
    title: "From a review's cut-off to its first day",
    before:
      'A review restored floats that an action had changed since its cut-off, ignored spin-offs and successions, and let later share updates and mergers move the weights that it had fixed.',
    after: 'Each action since the cut-off is applied to the outcome once, and the weights that a review fixes hold.',
  },
  reviewedFloats: {
    version: 2,
    title: 'Floats from holdings',
    before: 'They took no account of the float buffers or of a later tender offer, and changed only at a full review.',
    after: 'They change on each update date that has a review, behind the buffers. A later tender offer limits them.',
  },
  spinOffTypes: {
    version: 2,
    title: 'Types of spun-off security',
    before: 'A type of two words, such as `b-share`, never matched the list of those that may join.',
    after: 'Types match as they do in steps, however their words are parted.',
  },
  mergerBlend: {
    version: 2,
    title: 'Style after a merger',
    before: "The target's style counted only for the part of the price that was paid in stock.",
    after: 'The styles are blended by the market values of both companies, however the deal is paid.',
  },
} as const satisfies Record<string, Omit<EngineCorrection, 'name'>>;

type CorrectionName = keyof typeof CORRECTIONS;

/** One correction, in users' words. */
export interface EngineCorrection {
  readonly name: string;
  /** The first engine version that has it. */
  readonly version: number;
  readonly title: string;
  readonly before: string;
  readonly after: string;
}

/** Everything that decides a number or a member: a version, and whether it has each correction. */
export type Engine = { readonly version: number } & Readonly<Record<CorrectionName, boolean>>;

const ALL: readonly EngineCorrection[] = Object.entries(CORRECTIONS).map(([name, rest]) => ({ name, ...rest }));

/** The latest version, with which new ledgers start. */
export const ENGINE_VERSION: number = Math.max(...ALL.map(({ version }) => version));

const ENGINES = Array.from({ length: ENGINE_VERSION }, (_, i) => {
  const corrections = Object.fromEntries(ALL.map(({ name, version }) => [name, version <= i + 1]));
  return { version: i + 1, ...corrections } as Engine;
});

export const LATEST_ENGINE: Engine = ENGINES[ENGINE_VERSION - 1];

/** Always the same object for the same version. */
export function engineOf(version: number): Engine {
  const engine = ENGINES.find((each) => each.version === version);
  if (engine) return engine;
  if (version > ENGINE_VERSION) {
    throw new Refusal('newer-format', `This ledger uses engine ${version}. Upgrade indexledger to calculate with it.`);
  }
  throw new Refusal('bad-request', `There is no engine ${version}. The versions are 1 to ${ENGINE_VERSION}.`);
}

/** What a ledger gains by moving from one version to a later one. */
export function correctionsBetween(from: number, to: number): EngineCorrection[] {
  return ALL.filter(({ version }) => version > from && version <= to);
}
