import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { may } from '../../../domain/access/roles.js';
import type { Day } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import type { NewEvent } from '../../../domain/base/events/event.js';
import { MadeFacts } from '../../../domain/facts/fact-events.js';
import { compareEngines } from '../../../domain/workflows/cases/engine-watch.js';
import type { Change } from '../../../domain/workflows/governance/changes/change.js';
import { requireKeepsConfidence } from '../../../domain/workflows/governance/changes/confidence.js';
import { type ChangeStep, decideStep } from '../../../domain/workflows/governance/changes/decide-step.js';
import { changeIn } from '../../../domain/workflows/governance/changes/governance-state.js';
import { factsOfDecision } from '../../../domain/workflows/governance/reclassification.js';
import type { Caller } from '../../../ledger/caller.js';
import { ignoringReads } from '../../../ledger/read-streams.js';
import { CaseReader } from '../../../models/case-reader.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { MARKET_DATA_STREAMS, RecordReader } from '../../../models/record-reader.js';
import { ShownPositions } from '../../../models/shown-positions.js';
import { ContactReader } from '../contacts/contact-reader.js';
import { ChangeQueries } from './change-queries.js';
import type { ResolutionRequest } from './requests.dto.js';
import type { ChangeReply } from './views.dto.js';

/** Takes one step of a change: an opinion, a vote, a resolution, a motion or a withdrawal. */
export class AdvanceChange extends Command<ChangeReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly step: ChangeStep,
  ) {
    super();
  }

  static byMeeting(caller: Caller, id: string, request: ResolutionRequest): AdvanceChange {
    const {
      date = caller.now.slice(0, 10),
      attendance,
      recusals = [],
      against = [],
      minutes,
      revision,
      shownAt,
    } = request;
    const resolution = { date, attendance, recusals, for: request.for ?? [], against, minutes };
    return new AdvanceChange(caller, id, { type: 'record-resolution', resolution, revision, shownAt });
  }
}

/** All that a step says in its maker's own words. */
function wordsOf(step: object): string {
  const texts = Object.entries(step).map(([name, value]: [string, unknown]) => {
    if (typeof value === 'string') return ['reason', 'comment', 'minutes'].includes(name) ? value : '';
    return typeof value === 'object' && value !== null ? wordsOf(value) : '';
  });
  return texts.join('\n');
}

@CommandHandler(AdvanceChange)
export class AdvanceChangeHandler implements ICommandHandler<AdvanceChange> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
    private readonly governance: GovernanceReader,
    private readonly queries: ChangeQueries,
    private readonly cases: CaseReader,
    private readonly shown: ShownPositions,
    private readonly contacts: ContactReader,
  ) {}

  async execute({ caller, id, step }: AdvanceChange): Promise<ChangeReply> {
    const reply = await this.recorder.transact(caller, { name: step.type, content: { id, step } }, async (head) => {
      const context = await this.governance.context(caller, head);
      const change = changeIn(context, id);
      const decided = decideStep(context, change, {
        ...step,
        revision: step.revision ?? (await this.revisionSeen(caller, change, step)),
      });
      // To anyone else, a refusal would itself say who has responded.
      if (may(caller.roles ?? [], 'read-confidential'))
        requireKeepsConfidence(change, wordsOf(step), await this.contacts.confidences(change));
      const facts = await this.factsFor(change, decided, head, context.today);
      const opened = await this.caseFor(caller, change, decided, head);
      const result = ([late]: readonly (string | null)[]): Pick<ChangeReply, 'id' | 'case'> => {
        const found = late ?? opened?.case;
        return { id, ...(found && { case: found }) };
      };
      return { facts, isApproved: true, events: [...decided, ...(opened?.events ?? [])], result };
    });
    return { ...(await this.queries.reply(caller, reply)), case: reply.case };
  }

  /** A vote that names no revision is held to the one that its maker last read, if any. In a sandbox one person plays every part. */
  private async revisionSeen(
    { actor }: Caller,
    { id }: Change,
    { type, shownAt }: ChangeStep,
  ): Promise<number | undefined> {
    const isApproval = ['vote', 'confirm-resolution', 'advise'].includes(type);
    const position = isApproval && shownAt === undefined ? await this.shown.last(id, actor) : undefined;
    if (position === undefined || (await this.records.at(position)).ledger.mode === 'sandbox') return undefined;
    return (await this.governance.changes.at(position)).byId.get(id)?.revision;
  }

  /** The approval of an engine opens a case for the published levels that it would have changed. */
  private async caseFor(
    { actor, now, progress }: Caller,
    { id: proposal, subject }: Change,
    decided: readonly NewEvent[],
    head: number,
  ): Promise<Awaited<ReturnType<typeof compareEngines>> | undefined> {
    if (subject.kind !== 'engine' || !decided.some(({ type }) => type === 'ChangeApproved')) return undefined;
    const work = await ignoringReads(() => this.cases.context(head, progress), MARKET_DATA_STREAMS);
    return compareEngines(work, { engine: subject.engine, proposal }, { actor, today: dayOfInstant(now) });
  }

  /** The facts that a decision brings with it. */
  private async factsFor(change: Change, decided: readonly NewEvent[], head: number, today: Day): Promise<MadeFacts[]> {
    const { subject } = change;
    const isDecided = decided.some(({ type }) => type === 'ChangeApproved' || type === 'ChangeRescinded');
    if (!isDecided || subject.kind !== 'reclassification') return [];
    return [await factsOfDecision((await this.records.at(head)).facts, head, { ...change, subject }, today)];
  }
}
