import { describeAccessChange, PEOPLE_EVENT_TYPES, type PeopleEvent } from '../../access/access-events.js';
import { APPROVAL_EVENT_TYPES, type ApprovalEvent } from '../../access/approvals.js';
import type { Controls, SecondPersonControl } from '../../access/controls.js';
import { People } from '../../access/people.js';
import { whyNotSecond } from '../../access/second-person.js';
import { addMicros, dayOfInstant, type Instant } from '../../base/calendar/instant.js';
import { isOneOf, type Recorded } from '../../base/events/event.js';
import { groupBy } from '../../base/grouping.js';
import type { ReviewEvent } from '../../engine/review/outcomes/review-events.js';
import type { MarketEvent } from '../../facts/fact-events.js';
import type { FlagAccepted } from '../../record/checks/acceptance.js';
import { CASE_EVENT_TYPES, type CaseEvent } from '../cases/case-events.js';
import { CaseRegister } from '../cases/case-register.js';
import { CHANGE_EVENT_TYPES, type ChangeEvent } from '../governance/changes/change-events.js';
import { controlsOn, type PolicyAdopted, type PolicyVersion } from '../governance/changes/policy.js';
import { JUDGEMENT_EVENT_TYPES, type JudgementEvent } from '../interventions/judgement.js';
import { OVERRIDE_EVENT_TYPES, type OverrideEvent } from '../interventions/override.js';
import type { HistoryImported } from '../products/takeover.js';

export const INTERVENTION_KINDS = [
  'import',
  'retraction',
  'acceptance',
  'override',
  'judgement',
  'history',
  'calendar',
  'review',
  'case-decision',
  'change',
  'access',
] as const;

export interface ReportedIntervention {
  readonly position: number;
  readonly recordedAt: Instant;
  readonly kind: (typeof INTERVENTION_KINDS)[number];
  readonly subject: string;
  readonly maker: string;
  /** Null where one person acted alone. */
  readonly confirmer: string | null;
}

export interface ControlException {
  readonly position: number;
  readonly recordedAt: Instant;
  readonly message: string;
  /** Whether a control of the policy was in force and did not hold, which fails verification. */
  readonly breach: boolean;
}

export interface ControlsReport {
  readonly interventions: ReportedIntervention[];
  readonly exceptions: ControlException[];
}

type Watched =
  | PeopleEvent
  | PolicyAdopted
  | ApprovalEvent
  | MarketEvent
  | FlagAccepted
  | OverrideEvent
  | JudgementEvent
  | HistoryImported
  | ReviewEvent
  | CaseEvent
  | ChangeEvent;

export const WATCHED_EVENT_TYPES: readonly Watched['type'][] = [
  ...PEOPLE_EVENT_TYPES.filter((type) => type !== 'CredentialIssued' && type !== 'CredentialRevoked'),
  ...APPROVAL_EVENT_TYPES,
  ...OVERRIDE_EVENT_TYPES,
  ...JUDGEMENT_EVENT_TYPES,
  ...CASE_EVENT_TYPES,
  ...CHANGE_EVENT_TYPES,
  ...([
    'PolicyAdopted',
    'ImportRecorded',
    'RetractionRecorded',
    'CalendarAdopted',
    'FlagAccepted',
    'HistoryImported',
  ] as const),
  ...(['ReviewCompleted', 'ReviewSignedOff', 'LedgerStarted'] as const),
];

/** A command that began just before midnight was decided under the day before's policy. */
const GRACE_MICROS = 3_600_000_000n;

/** The controls that were in force both when an event was recorded and shortly before. */
export function controlsBinding(policies: readonly PolicyVersion[], recordedAt: Instant): Controls {
  const [before, now] = [addMicros(recordedAt, -GRACE_MICROS), recordedAt].map((time) =>
    controlsOn(policies, dayOfInstant(time)),
  );
  return Object.fromEntries(Object.entries(now).filter(([name, value]) => before[name as keyof Controls] === value));
}

/** Follows the events, and asks no guard what it did. */
class ControlsAudit implements ControlsReport {
  readonly interventions: ReportedIntervention[] = [];
  readonly exceptions: ControlException[] = [];
  private readonly people = new People();
  private readonly policies: PolicyVersion[] = [];
  private readonly cases = new CaseRegister();
  /** Who made each proposal, request or run, by its id. */
  private readonly makers = new Map<string, string>();

  readBatch(batch: readonly Recorded<Watched>[]): void {
    for (const event of batch) this.examine(event, batch);
    for (const event of batch) {
      const { type, data, actor } = event;
      if (isOneOf<PeopleEvent>(['LedgerStarted', ...PEOPLE_EVENT_TYPES], event)) this.people.record(event);
      else if (isOneOf<CaseEvent>(CASE_EVENT_TYPES, event)) this.cases.record(event);
      else if (type === 'PolicyAdopted') this.policies.push(data);
      else if (type === 'ChangeProposed') this.makers.set(data.change, actor);
      else if (
        type === 'ApprovalRequested' ||
        type === 'OverrideProposed' ||
        type === 'JudgementRecorded' ||
        type === 'ReviewCompleted'
      ) {
        this.makers.set(data.id, actor);
      }
    }
  }

  private examine(event: Recorded<Watched>, batch: readonly Recorded<Watched>[]): void {
    const { type, data, actor } = event;
    const has = (...types: Watched['type'][]): boolean => batch.some((other) => types.includes(other.type));
    const held = batch.find((other) => other.type === 'ApprovalConfirmed');
    const underControl = (kind: ReportedIntervention['kind'], subject: string, control?: SecondPersonControl): void => {
      if (held) this.byTwo(event, kind, subject, this.makers.get(held.data.id) ?? actor, true);
      else this.byOne(event, kind, subject, control);
    };
    const isApproved = has('OverrideConfirmed', 'JudgementConfirmed', 'ChangeApproved', 'ChangeRescinded');
    switch (type) {
      case 'ImportRecorded':
        if (isApproved || (!held && this.people.sources.has(actor))) return;
        return underControl('import', data.id, has('JudgementWithdrawn') ? 'confirmRetractions' : 'confirmImports');
      case 'RetractionRecorded':
        return isApproved ? undefined : underControl('retraction', data.id, 'confirmRetractions');
      case 'FlagAccepted':
        return underControl('acceptance', data.id, data.serious ? 'confirmAcceptances' : undefined);
      case 'HistoryImported':
      case 'CalendarAdopted': {
        const control = this.people.sources.has(actor) ? undefined : 'confirmImports';
        return type === 'HistoryImported'
          ? underControl('history', data.index, control)
          : underControl('calendar', data.id, control);
      }
      case 'OverrideConfirmed':
      case 'JudgementConfirmed':
        return this.byTwo(
          event,
          type === 'OverrideConfirmed' ? 'override' : 'judgement',
          data.id,
          this.makers.get(data.id) ?? actor,
        );
      case 'ReviewSignedOff':
        // One that a restatement ran again is signed off by the decision to restate.
        return data.automatic || has('CaseDecided')
          ? undefined
          : this.byTwo(event, 'review', data.id, this.makers.get(data.id) ?? actor);
      case 'CaseDecided': {
        const { suppliers, report } = this.cases.get(data.id);
        if (suppliers.length === 0) return this.list(event, 'case-decision', data.id, report.reporter, actor);
        const closest = suppliers.find((supplier) => whyNotSecond(this.people, supplier, actor)) ?? suppliers[0];
        return this.byTwo(event, 'case-decision', data.id, closest);
      }
      case 'ChangeApproved':
      case 'ChangePostponed':
      case 'ChangeRescinded':
        return this.list(event, 'change', data.change, this.makers.get(data.change)!, data.tally.for.join(', '));
      case 'AccessChangeConfirmed': {
        const request = this.people.requests.get(data.id);
        return request
          ? this.list(event, 'access', describeAccessChange(request.change), request.requestedBy, actor)
          : undefined;
      }
      case 'SeatTaken':
        return has('AccessChangeRequested')
          ? this.byOne(event, 'access', `seat ${data.account}`, 'confirmRoles')
          : undefined;
      case 'AccountOpened':
      case 'RolesChanged': {
        const gained = data.roles.filter((role) => !this.people.accounts.get(data.account)?.roles.includes(role));
        // An identity provider's word is not an admin's.
        if (gained.length === 0 || has('AccessChangeConfirmed', 'IdentityLinked') || 'assertedAt' in data) return;
        return this.byOne(event, 'access', `give ${data.account} the roles ${gained.join(', ')}`, 'confirmRoles');
      }
      default:
        return;
    }
  }

  private list(
    { position, recordedAt }: Recorded,
    kind: ReportedIntervention['kind'],
    subject: string,
    maker: string,
    confirmer: string | null,
  ): void {
    this.interventions.push({ position, recordedAt, kind, subject, maker, confirmer });
  }

  private byOne(
    event: Recorded,
    kind: ReportedIntervention['kind'],
    subject: string,
    control?: SecondPersonControl,
  ): void {
    const { position, recordedAt, actor } = event;
    const { isSandbox, isFounded } = this.people;
    this.list(event, kind, subject, actor, null);
    if (
      !control ||
      isSandbox ||
      (control === 'confirmRoles' && !isFounded) ||
      !controlsBinding(this.policies, recordedAt)[control]
    )
      return;
    this.exceptions.push({
      position,
      recordedAt,
      breach: true,
      message: `${actor} acted alone on ${subject}, although ${control} was on`,
    });
  }

  private byTwo(
    event: Recorded,
    kind: ReportedIntervention['kind'],
    subject: string,
    maker: string,
    isOfPolicy = false,
  ): void {
    const { position, recordedAt, actor } = event;
    this.list(event, kind, subject, maker, actor);
    const why = whyNotSecond(this.people, maker, actor);
    // Whether two accounts are two people was not asked in earlier releases, whose ledgers must still verify.
    const breach = isOfPolicy || (maker === actor && kind !== 'review');
    if (why) this.exceptions.push({ position, recordedAt, breach, message: `${subject} had no second person: ${why}` });
  }
}

/** `events` are all of `WATCHED_EVENT_TYPES`, from the first on. */
export function auditControls(events: readonly Recorded<Watched>[]): ControlsReport {
  const audit = new ControlsAudit();
  for (const batch of groupBy(events, ({ batchEnd }) => batchEnd).values()) audit.readBatch(batch);
  return { interventions: audit.interventions, exceptions: audit.exceptions };
}
