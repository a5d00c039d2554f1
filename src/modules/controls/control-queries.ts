import { Injectable } from '@nestjs/common';
import { describeAccessChange } from '../../domain/access/access-events.js';
import { confirmersOf } from '../../domain/access/access-requests.js';
import { settingsOf } from '../../domain/access/controls.js';
import { may, type Permission } from '../../domain/access/roles.js';
import { whyNotSecond } from '../../domain/access/second-person.js';
import { Refusal } from '../../domain/base/refusal.js';
import { judgementStatus } from '../../domain/workflows/interventions/judgement.js';
import { describeOverride } from '../../domain/workflows/interventions/override.js';
import { type Caller, dayAsked, isStaff } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { ApprovalReader, EntitlementReader } from '../../models/control-readers.js';
import { ControlsReporter } from '../../models/controls-reporter.js';
import { OverrideReader } from '../../models/daily-readers.js';
import { JudgementReader } from '../../models/judgement-reader.js';
import { PeopleReader } from '../../models/people-reader.js';
import { PolicyReader } from '../../models/policy-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import { AsOfQuery, KnownAtQuery } from '../http/requests.js';
import { ApprovalView, ControlsQuery, ControlsReportView, GrantView } from './controls.dto.js';

/** What it takes to be the second person for each kind. */
export const PERMISSION_TO_CONFIRM = {
  import: 'judge',
  retraction: 'judge',
  acceptance: 'judge',
  override: 'judge',
  judgement: 'judge',
  review: 'sign-off-review',
  access: 'confirm-people',
} as const satisfies Record<ApprovalView['kind'], Permission>;

const KIND_UNDER = {
  confirmImports: 'import',
  confirmRetractions: 'retraction',
  confirmAcceptances: 'acceptance',
  confirmRoles: 'access',
} as const;

@Injectable()
export class ControlQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
    private readonly approvals: ApprovalReader,
    private readonly overrides: OverrideReader,
    private readonly judgements: JudgementReader,
    private readonly policies: PolicyReader,
    private readonly entitlements: EntitlementReader,
    private readonly reporter: ControlsReporter,
  ) {}

  /** All that waits for a second person. */
  async waiting(caller: Caller, { knownAt }: KnownAtQuery): Promise<ApprovalView[]> {
    const [position, today] = [await this.ledger.resolve(knownAt), dayAsked(caller)];
    const [people, record] = [await this.people.at(position), await this.records.at(position)];
    const view = (kind: ApprovalView['kind'], { id, by }: { id: string; by: string }, what: string): ApprovalView => {
      const mayConfirm = (account: string): boolean =>
        may(people.rolesOf(account, today), PERMISSION_TO_CONFIRM[kind]) && !whyNotSecond(people, by, account);
      return { id, kind, what, by, waitingFor: [...people.accounts.keys()].filter(mayConfirm) };
    };
    const held = [...(await this.approvals.at(position)).byId.values()].filter(({ status }) => status === 'pending');
    const overrides = [...(await this.overrides.at(position)).byId.values()].filter(
      ({ status }) => status === 'proposed',
    );
    const judgements = [...(await this.judgements.at(position)).byId.values()].filter(
      (one) => judgementStatus(one, today) === 'unconfirmed',
    );
    const reviews = record.families
      .families(position)
      .flatMap(({ id }) => record.reviews.standing(id, position))
      .filter(({ id }) => !record.reviews.signOff(id, position));
    const requests = [...people.requests.values()].filter(({ status }) => status === 'pending');
    return [
      ...held.map((one) => ({ ...view(KIND_UNDER[one.control], one, one.what), preview: one.preview })),
      ...overrides.map((one) => view('override', one, describeOverride(one))),
      ...judgements.map((one) =>
        view('judgement', one, `${one.kind} ${one.subject}, ${one.from} to ${one.until}: ${one.what} ${one.why}`),
      ),
      ...reviews.map(({ id, actor: by, adds, deletes, dates }) =>
        view('review', { id, by }, `${adds} join and ${deletes} leave after the close of ${dates.afterClose}`),
      ),
      ...requests.map((one) => ({
        ...view('access', { id: one.id, by: one.requestedBy }, `${describeAccessChange(one.change)}: ${one.reason}`),
        waitingFor: confirmersOf(people, one, today),
      })),
    ];
  }

  async report(caller: Caller, { knownAt, from, to }: ControlsQuery): Promise<ControlsReportView> {
    if (from !== undefined && to !== undefined && from > to)
      throw new Refusal('bad-request', `The period ends on ${to}, before it starts on ${from}.`);
    const position = await this.ledger.resolve(knownAt);
    const controls = settingsOf(await this.policies.controls(position, dayAsked(caller, to)));
    return { controls, ...(await this.reporter.report(position, from, to)) };
  }

  /** A subscriber sees only its own. */
  async grants(caller: Caller, { knownAt, asOf }: AsOfQuery): Promise<GrantView[]> {
    const entitlements = await this.entitlements.at(await this.ledger.resolve(knownAt), asOf);
    return [...entitlements.byId.values()]
      .filter(({ account }) => isStaff(caller) || account === caller.actor)
      .map((grant) => ({ ...grant, status: entitlements.statusOf(grant, dayAsked(caller, asOf)) }));
  }
}
