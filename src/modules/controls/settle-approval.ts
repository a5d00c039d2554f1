import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { approvalEvent } from '../../domain/access/approvals.js';
import { may } from '../../domain/access/roles.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { JudgementCommand } from '../../domain/workflows/interventions/judgement.js';
import type { OverrideCommand } from '../../domain/workflows/interventions/override.js';
import { BlobStore } from '../../ledger/blob-store.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { ApprovalReader } from '../../models/control-readers.js';
import { ManagePeople } from '../access/manage-people.js';
import { AdoptCalendar } from '../daily/calendars/adopt-calendar.js';
import { AcceptFlags } from '../daily/checks/accept-flags.js';
import { AcceptRequest } from '../daily/checks/checks.dto.js';
import { TakeOver } from '../daily/handover/take-over.js';
import { DisruptionRequest } from '../daily/interventions/interventions.dto.js';
import { OverrideValue } from '../daily/interventions/override-value.js';
import { RecordDisruption } from '../daily/interventions/record-disruption.js';
import { RuleOnCompliance } from '../governance/compliance/rule-on-compliance.js';
import { RecordJudgement } from '../governance/judgements/record-judgement.js';
import { CommandReply } from '../http/replies.js';
import type { UploadedFile } from '../http/uploads.js';
import { DeclineReview, SignOffReview } from '../indexes/reviews/settle-review.js';
import { ImportFacts } from '../intake/import-facts.js';
import type { ImportOrder } from '../intake/importer.js';
import { RetractRequest } from '../intake/intake.dto.js';
import { RetractFacts } from '../intake/retract-facts.js';
import { ControlQueries, PERMISSION_TO_CONFIRM } from './control-queries.js';
import { ApprovalView, ConfirmationReply } from './controls.dto.js';

/** Confirms anything in the list of approvals or, given a reason, declines it. */
export class SettleApproval extends Command<ConfirmationReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly declinedBecause?: string,
  ) {
    super();
  }
}

type Resume = (caller: Caller, content: never, files: UploadedFile[]) => Command<CommandReply>;

/** The commands that a control can hold, by the names under which they were held. */
const HELD_COMMANDS: Readonly<Record<string, Resume>> = {
  import: (caller, order: ImportOrder, files) => new ImportFacts(caller, { ...order, files }),
  retract: (caller, request: RetractRequest) => new RetractFacts(caller, request),
  accept: (caller, request: AcceptRequest) => new AcceptFlags(caller, request),
  disruption: (caller, request: DisruptionRequest) => new RecordDisruption(caller, request),
  'adopt-calendar': (caller, terms: AdoptCalendar['terms']) => new AdoptCalendar(caller, terms),
  'withdraw-override': (caller, step: OverrideCommand) => new OverrideValue(caller, step),
  'withdraw-judgement': (caller, step: JudgementCommand) => new RecordJudgement(caller, step),
  'rule-on-compliance': (caller, { index, ruling }: RuleOnCompliance) => new RuleOnCompliance(caller, index, ruling),
  takeover: (caller, { index, request }: TakeOver, [file]) => new TakeOver(caller, index, file, request),
};

@CommandHandler(SettleApproval)
export class SettleApprovalHandler implements ICommandHandler<SettleApproval> {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly blobs: BlobStore,
    private readonly approvals: ApprovalReader,
    private readonly queries: ControlQueries,
  ) {}

  async execute({ caller: given, id, declinedBecause: reason }: SettleApproval): Promise<ConfirmationReply> {
    const found = (await this.queries.waiting(given, {})).find((one) => one.id === id);
    if (!found)
      throw new Refusal('not-found', `Nothing waits as "${id}". The command "approvals list" shows what does.`);
    const { kind, by, waitingFor } = found;
    const caller = given.isUnnamed ? { ...given, actor: waitingFor.at(0) ?? given.actor } : given;
    if (!given.isUnnamed && by !== caller.actor && !may(caller.roles ?? [], PERMISSION_TO_CONFIRM[kind])) {
      throw new Refusal(
        'forbidden',
        `${id} waits for ${waitingFor.join(', ') || 'a second person'}, and not for ${caller.actor}.`,
      );
    }
    const result = await (reason === undefined ? this.confirm(caller, found) : this.decline(caller, found, reason));
    return { id, position: result.position, result };
  }

  private confirm(caller: Caller, { id, kind }: ApprovalView): Promise<CommandReply> {
    if (kind === 'override') return this.commands.execute(new OverrideValue(caller, { type: 'confirm', id }));
    if (kind === 'judgement') return this.commands.execute(new RecordJudgement(caller, { type: 'confirm', id }));
    if (kind === 'review') return this.commands.execute(new SignOffReview(caller, id));
    return kind === 'access'
      ? this.commands.execute(new ManagePeople(caller, { type: 'confirm', id }))
      : this.resume(caller, id);
  }

  private decline(caller: Caller, { id, kind }: ApprovalView, reason: string): Promise<CommandReply> {
    if (kind === 'override') return this.commands.execute(new OverrideValue(caller, { type: 'withdraw', id, reason }));
    if (kind === 'judgement')
      return this.commands.execute(new RecordJudgement(caller, { type: 'withdraw', id, reason }));
    if (kind === 'review') return this.commands.execute(new DeclineReview(caller, id, reason));
    if (kind === 'access') return this.commands.execute(new ManagePeople(caller, { type: 'decline', id, reason }));
    return this.ledger.transact(caller, { name: 'decline', content: { id, reason } }, async (head) => {
      (await this.approvals.at(head)).pending(id);
      return { events: [approvalEvent({ type: 'ApprovalDeclined', data: { id, reason } })], result: {} };
    });
  }

  /** Runs a held command again, on the files that it came with. */
  private async resume(caller: Caller, id: string): Promise<CommandReply> {
    const { command, files, bodies } = (await this.approvals.at(await this.ledger.resolve())).pending(id);
    const folder = await mkdtemp(join(tmpdir(), 'indexledger-approval-'));
    try {
      const parts = bodies.files.values();
      const uploads = files.map((file, i) => ({ ...file, path: join(folder, String(i)) }));
      for (const { path, parts: count } of uploads) {
        await writeFile(path, '');
        for (let i = 0; i < count; i++) await appendFile(path, (await this.blobs.read([parts.next().value!]))[0]);
      }
      return await this.commands.execute(
        HELD_COMMANDS[command.name]({ ...caller, confirms: id }, command.content as never, uploads),
      );
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
