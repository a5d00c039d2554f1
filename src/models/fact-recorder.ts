import { Injectable } from '@nestjs/common';
import { type Approval, approvalEvent, type HeldCommand, type ProposedFact } from '../domain/access/approvals.js';
import type { SecondPersonControl } from '../domain/access/controls.js';
import { may } from '../domain/access/roles.js';
import { requireNoDiscretion, requireSecondPerson } from '../domain/access/second-person.js';
import { dayOfInstant } from '../domain/base/calendar/instant.js';
import { canonicalText } from '../domain/base/canonical.js';
import type { NewEvent } from '../domain/base/events/event.js';
import { invariant } from '../domain/base/invariant.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import { Refusal } from '../domain/base/refusal.js';
import { sum } from '../domain/base/statistics.js';
import { factStream, type MadeFacts } from '../domain/facts/fact-events.js';
import type { CaseContext } from '../domain/workflows/cases/case-context.js';
import { CASES_STREAM } from '../domain/workflows/cases/case-events.js';
import { type LateFactCases, type Supplier, watchForLateFacts } from '../domain/workflows/cases/watch.js';
import { noticesOfDays, requireAboutThePast, requireJudgedMembers } from '../domain/workflows/controls/fact-rules.js';
import {
  describeFacts,
  FACTS_SHOWN,
  fingerprintOf,
  proposedFacts,
  rowsOf,
} from '../domain/workflows/controls/held-command.js';
import { requireSameMarkets } from '../domain/workflows/governance/reclassification.js';
import type { Caller } from '../ledger/caller.js';
import { type CommandIdentity, Ledger, type Reply, type Transaction } from '../ledger/ledger.js';
import { ignoringReads, noteRead } from '../ledger/read-streams.js';
import type { PackedBody } from '../ledger/write-bodies.js';
import { CaseReader } from './case-reader.js';
import { ApprovalReader } from './control-readers.js';
import { JudgementReader } from './judgement-reader.js';
import { PeopleReader } from './people-reader.js';
import { PolicyReader } from './policy-reader.js';
import { MARKET_DATA_STREAMS } from './record-reader.js';

/** What a command that may make facts wants recorded. The batch is `before`, the facts, any cases, then `events`. */
export interface FactTransaction<Result>
  extends Pick<Supplier, 'case' | 'streamed' | 'maker'>, Pick<Transaction, 'bodies'> {
  /** Each is one import or retraction. */
  readonly facts: readonly MadeFacts[];
  /** Whether the command has itself required a second person or the board. */
  readonly isApproved?: boolean;
  /** The control that it comes under, and what to call it. By default, those of its import or retraction. */
  readonly control?: { readonly name: SecondPersonControl; readonly what: string };
  /** The files that it read, which `bodies` hold, so that it can be run again once it is confirmed. */
  readonly files?: { readonly listed: HeldCommand['files']; readonly parts: readonly PackedBody[] };
  /** What a second person is shown, where it makes no facts. */
  readonly shown?: readonly ProposedFact[];
  readonly before?: readonly NewEvent[];
  readonly events?: readonly NewEvent[];
  /** Gets, for each of `facts`, the case that holds those that are late. */
  readonly result: (cases: readonly (string | null)[]) => Result;
  /** What the reply says otherwise while the command waits. */
  readonly whileHeld?: Partial<Result>;
}

/** A calendar's definition is not among them: it changes no published day, except through `calendars` facts. */
const FACT_EVENT_TYPES = ['ImportRecorded', 'RetractionRecorded', 'FactsRecorded', 'PricesRecorded'];

type Decided = FactTransaction<object>;

/** The only way to record a fact: `Ledger.transact` refuses one. It applies the controls, and opens a case for late facts. */
@Injectable()
export class FactRecorder {
  private readonly append: Ledger['transact'];

  constructor(
    private readonly ledger: Ledger,
    private readonly cases: CaseReader,
    private readonly people: PeopleReader,
    private readonly policies: PolicyReader,
    private readonly approvals: ApprovalReader,
    private readonly judgements: JudgementReader,
  ) {
    this.append = ledger.reserve(FACT_EVENT_TYPES);
  }

  /** Under a control, it records a request for a second person in place of the facts, and the reply has its `approval`. */
  transact<Result extends object>(
    caller: Caller,
    intent: CommandIdentity,
    decide: (head: number) => Promise<FactTransaction<Result>>,
  ): Promise<Reply<Result>> {
    return this.append(caller, intent, async (head) => {
      const decided = await decide(head);
      const { facts, before = [], events = [], bodies = [] } = decided;
      const hasStrayFact = [...before, ...events].some(({ type }) => FACT_EVENT_TYPES.includes(type));
      invariant(!hasStrayFact, 'a command gives its facts as `facts`');
      const held = caller.confirms === undefined ? undefined : (await this.approvals.at(head)).pending(caller.confirms);
      const late = await this.inspect(caller, head, { ...decided, maker: held?.by ?? decided.maker });
      const control = held ? undefined : await this.controlOver(caller, head, decided);
      if (control) return this.hold(head, intent, decided, control, late.cases.some(Boolean));
      const confirmation = held ? [await this.confirm(caller, head, decided, held)] : [];
      return {
        events: [...confirmation, ...before, ...facts.flatMap((made) => made.events), ...late.events, ...events],
        bodies: [...facts.flatMap((made) => made.bodies), ...bodies],
        result: decided.result(late.cases),
      };
    });
  }

  /** Whether a control is in force, and binds the caller: it binds no registered source. */
  async binds(control: SecondPersonControl, { actor, now }: Caller, head: number): Promise<boolean> {
    if (!(await this.policies.controls(head, dayOfInstant(now)))[control] || (await this.ledger.isSandbox()))
      return false;
    // A long import must not start again whenever an account changes.
    return control !== 'confirmImports' || !(await ignoringReads(() => this.people.at(head))).sources.has(actor);
  }

  private async controlOver(
    caller: Caller,
    head: number,
    { control, facts, isApproved, case: id }: Decided,
  ): Promise<Decided['control']> {
    const made = isApproved ? undefined : facts.find(({ events }) => events.length > 0);
    const name = made?.events[0].type === 'RetractionRecorded' ? 'confirmRetractions' : 'confirmImports';
    const own = control ?? (made && ({ name, what: describeFacts(made) } as const));
    // A late fact counts from the next close, so a backdated row would let one who may not import change the members.
    const changesMembers = id !== undefined && made?.events.some(({ stream }) => stream === factStream('members'));
    if (changesMembers && !may(caller.roles ?? [], 'import') && !(await this.ledger.isSandbox())) return own;
    return own && (await this.binds(own.name, caller, head)) ? own : undefined;
  }

  private async hold<Result extends object>(
    head: number,
    { name, content, request = content }: CommandIdentity,
    decided: FactTransaction<Result>,
    { name: control, what }: NonNullable<Decided['control']>,
    isLate: boolean,
  ): Promise<Transaction<Result>> {
    const { listed: files = [], parts = [] } = decided.files ?? {};
    const { shown, fingerprint } = await this.previewOf(head, decided);
    const approvals = await this.approvals.at(head);
    const command = { name, content: request };
    const sameAs = canonicalText([command, fingerprint]);
    const twin = [...approvals.byId.values()].find(
      (one) => one.status === 'pending' && canonicalText([one.command, one.fingerprint]) === sameAs,
    );
    const id = twin?.id ?? approvals.nextId();
    const preview = { rows: decided.shown?.length ?? sum(decided.facts, rowsOf), facts: shown, isLate };
    const data = {
      id,
      control,
      command,
      what,
      preview,
      fingerprint,
      files,
      bodies: { files: parts.map(({ hash }) => hash) },
    };
    return {
      events: twin ? [] : [approvalEvent({ type: 'ApprovalRequested', data })],
      bodies: parts,
      result: { ...decided.result(decided.facts.map(() => null)), ...decided.whileHeld, approval: id },
    };
  }

  private async confirm({ actor }: Caller, head: number, decided: Decided, held: Approval): Promise<NewEvent> {
    requireSecondPerson(await this.people.at(head), held, actor);
    if ((await this.previewOf(head, decided)).fingerprint !== held.fingerprint) {
      const remedy = `Decline it, and let ${held.by} ask again.`;
      throw new Refusal(
        'stale',
        `The ledger has changed, so ${held.id} would no longer record what it shows. ${remedy}`,
      );
    }
    return approvalEvent({ type: 'ApprovalConfirmed', data: { id: held.id } });
  }

  private async previewOf(
    head: number,
    { facts, before = [], events = [], shown: given = [] }: Decided,
  ): Promise<{ shown: ProposedFact[]; fingerprint: Hash }> {
    const shown =
      facts.length > 0
        ? await proposedFacts((await this.contextAt(head)).record.facts, head, facts[0])
        : given.slice(0, FACTS_SHOWN);
    return { shown, fingerprint: fingerprintOf(facts, shown, [...before, ...events]) };
  }

  /** Facts that came on time rest on no case, and a long import must not start again whenever one is opened. */
  private contextAt(head: number): Promise<CaseContext> {
    return ignoringReads(() => this.cases.context(head), [...MARKET_DATA_STREAMS, CASES_STREAM]);
  }

  /** Gives the cases and the notices that the facts call for. */
  private async inspect(
    { actor, now }: Caller,
    head: number,
    { facts, isApproved, case: id, streamed, maker, events = [] }: Decided,
  ): Promise<{ events: NewEvent[]; cases: LateFactCases['cases'] }> {
    if (facts.length === 0) return { events: [], cases: [] };
    const context = await this.contextAt(head);
    const isAnnounced = events.some(({ type }) => type === 'NoticeIssued');
    const notices: NewEvent[] = [];
    for (const made of facts) {
      if (id !== undefined) await requireAboutThePast(context, made);
      if (!isApproved) await requireNoApprovalNeeded(context, made);
      // A run's later files do not follow the ledger's last position.
      if (isAnnounced || facts.length > 1) continue;
      notices.push(...(await noticesOfDays(context, made)));
      if (
        context.record.ledger.mode === 'sandbox' ||
        !made.events.some(({ stream }) => stream === factStream('members'))
      )
        continue;
      notices.push(...(await requireJudgedMembers(context, made, await this.judgements.at(head))));
    }
    const late = await watchForLateFacts(context, facts, { actor, now, case: id, streamed, maker });
    if (id !== undefined || late.events.length > 0) noteRead([CASES_STREAM]);
    return { events: [...late.events, ...notices], cases: late.cases };
  }
}

/**
 * In a governed ledger, an override or a decision needs a second person. Once an index has been launched, a country
 * changes market only by the board's approval.
 */
async function requireNoApprovalNeeded({ record, head }: CaseContext, made: MadeFacts): Promise<void> {
  if (record.ledger.mode === 'sandbox') return;
  requireNoDiscretion(made);
  const namesCountries = made.events.some(({ stream }) => stream === factStream('countries'));
  if (namesCountries && record.families.families(head).length > 0) await requireSameMarkets(record.facts, head, made);
}
