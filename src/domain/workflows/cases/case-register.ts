import { formatDay } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { Recorded } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { payloadDate } from '../../facts/fact-events.js';
import type {
  CaseDecided,
  CaseEvent,
  CaseOpened,
  EngineCompared,
  FactSelection,
  LateFactsFound,
  Remedy,
} from './case-events.js';
import type { LateKey } from './late-keys.js';

interface CaseStep {
  readonly position: number;
  readonly recordedAt: Instant;
  readonly actor: string;
}

export type LateDelivery = LateFactsFound['data'] & CaseStep;
export type EngineComparison = EngineCompared['data'] & CaseStep;
export type CaseDecision = CaseDecided['data'] & CaseStep;
export type CaseReport = CaseOpened['data'] & CaseStep;

/** The part of one finding's facts that a case holds. Splitting adds a condition; merging moves the share whole. */
export interface CaseShare {
  readonly finding: LateDelivery;
  /** The report under which these facts first came, whose date the policy's window reads. */
  readonly report: CaseReport;
  readonly conditions: readonly { readonly facts: FactSelection; readonly keep: boolean }[];
}

export const CASE_STATUSES = ['open', 'restated', 'reissued', 'declined', 'dismissed', 'merged'] as const;
export type CaseStatus = (typeof CASE_STATUSES)[number];

/** A case whose parts got different remedies takes the status of the first of these that one got. */
const STATUS_AFTER: readonly (readonly [Remedy, CaseStatus])[] = [
  ['restate', 'restated'],
  ['reissue', 'reissued'],
  ['prospective', 'declined'],
  ['dismiss', 'dismissed'],
];

export function isSelected(key: LateKey, { kinds, subjects, dates, origins }: FactSelection): boolean {
  const date = payloadDate(key.day);
  return (
    (kinds?.includes(key.kind) ?? true) &&
    (subjects?.some((subject) => subject === key.subject || subject === key.security) ?? true) &&
    (dates?.some((wanted) => wanted === (key.kind === 'actions' ? formatDay(key.errorDay) : date)) ?? true) &&
    (origins?.includes(key.finding.origin) ?? true)
  );
}

export function holds({ finding, conditions }: CaseShare, key: LateKey): boolean {
  return (
    finding.origin === key.finding.origin && conditions.every(({ facts, keep }) => isSelected(key, facts) === keep)
  );
}

export function suppliersOf({ maker, actor }: LateDelivery): string[] {
  return maker === undefined ? [actor] : [maker, actor];
}

/** One investigation. */
export class Case {
  shares: CaseShare[] = [];
  /** The differences that a new engine makes, each with the report under which it came. */
  readonly comparisons: { readonly comparison: EngineComparison; readonly report: CaseReport }[] = [];
  /** All that were ever made, oldest first. */
  readonly decisions: CaseDecision[] = [];
  /** The case's events, oldest first. */
  readonly timeline: Recorded<CaseEvent>[] = [];
  mergedInto?: string;
  /** The last position at which its facts changed by an addition, a split or a merger. */
  changedAt: number;
  reopenedAt = 0;

  constructor(readonly report: CaseReport) {
    this.changedAt = report.position;
  }

  get id(): string {
    return this.report.id;
  }

  /** The decisions since the case was last reopened. */
  get standingDecisions(): CaseDecision[] {
    return this.decisions.filter(({ position }) => position > this.reopenedAt);
  }

  get status(): CaseStatus {
    if (this.mergedInto) return 'merged';
    const standing = this.standingDecisions;
    if (!standing.some(({ final }) => final)) return 'open';
    return STATUS_AFTER.find(([remedy]) => standing.some((decision) => decision.remedy === remedy))![1];
  }

  /** The accounts that supplied the case's corrections, and so may not decide it. */
  get suppliers(): string[] {
    return [...new Set(this.shares.flatMap(({ finding }) => suppliersOf(finding)))];
  }
}

/** The decisions among these that cover a late fact, or any other error that was found in a family's day. */
export function decisionsOn(
  decisions: readonly CaseDecision[],
  { family, errorDay, finding }: Pick<LateKey, 'family' | 'errorDay'> & { readonly finding: CaseStep },
): CaseDecision[] {
  const date = formatDay(errorDay);
  return decisions.filter(
    ({ position, parts }) =>
      position > finding.position && parts.some((part) => part.family === family && part.date === date),
  );
}

/** Every case, and every finding of late facts, as they stood at one position. */
export class CaseRegister {
  /** Oldest first. */
  readonly cases = new Map<string, Case>();
  readonly findings: LateDelivery[] = [];
  readonly comparisons: EngineComparison[] = [];

  private readonly events: Recorded<CaseEvent>[] = [];

  nextId(): string {
    return `case-${this.cases.size + 1}`;
  }

  /** The register as it would be after events that the ledger does not hold. */
  supposing(events: readonly CaseEvent[], stamp: CaseStep): CaseRegister {
    const register = new CaseRegister();
    const unrecorded = { ...stamp, batchEnd: stamp.position, stream: '', streamVersion: 0 };
    for (const event of [...this.events, ...events.map((one) => ({ ...one, ...unrecorded }))]) register.record(event);
    return register;
  }

  get(id: string): Case {
    const found = this.cases.get(id) ?? this.cases.get(`case-${id}`);
    if (!found) throw new Refusal('not-found', `There is no case "${id}". The command "case list" shows them.`);
    return found;
  }

  /** The cases that hold any of a finding's facts. */
  holdersOf({ origin }: LateDelivery): Case[] {
    return [...this.cases.values()].filter(({ shares }) => shares.some(({ finding }) => finding.origin === origin));
  }

  record(event: Recorded<CaseEvent>): void {
    const { position, recordedAt, actor } = event;
    const stamp = { position, recordedAt, actor };
    this.events.push(event);
    const touch = (id: string, changesFacts: boolean): Case => {
      const touched = this.get(id);
      touched.timeline.push(event);
      if (changesFacts) touched.changedAt = position;
      return touched;
    };
    switch (event.type) {
      case 'CaseOpened':
        this.cases.set(event.data.id, new Case({ ...event.data, ...stamp }));
        touch(event.data.id, true);
        break;
      case 'LateFactsFound': {
        const finding = { ...event.data, ...stamp };
        this.findings.push(finding);
        const holder = finding.case === null ? undefined : touch(finding.case, true);
        holder?.shares.push({ finding, report: holder.report, conditions: [] });
        break;
      }
      case 'EngineCompared': {
        const comparison = { ...event.data, ...stamp };
        this.comparisons.push(comparison);
        const holder = comparison.case === null ? undefined : touch(comparison.case, true);
        holder?.comparisons.push({ comparison, report: holder.report });
        break;
      }
      case 'CaseSplit': {
        const [from, into] = [touch(event.data.id, true), touch(event.data.into, true)];
        const narrowed = (keep: boolean): CaseShare[] =>
          from.shares.map((share) => ({
            ...share,
            conditions: [...share.conditions, { facts: event.data.facts, keep }],
          }));
        [into.shares, from.shares] = [narrowed(true), narrowed(false)];
        break;
      }
      case 'CasesMerged': {
        const into = touch(event.data.id, true);
        for (const merged of event.data.merged.map((id) => touch(id, true))) {
          into.shares.push(...merged.shares.splice(0));
          into.comparisons.push(...merged.comparisons.splice(0));
          merged.mergedInto = into.id;
        }
        break;
      }
      case 'CaseDecided':
        touch(event.data.id, false).decisions.push({ ...event.data, ...stamp });
        break;
      case 'CaseReopened':
        touch(event.data.id, false).reopenedAt = position;
    }
  }
}
