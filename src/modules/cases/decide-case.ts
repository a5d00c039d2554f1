import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { CaseContext } from '../../domain/workflows/cases/case-context.js';
import { type CasePart, openParts } from '../../domain/workflows/cases/case-parts.js';
import type { Case } from '../../domain/workflows/cases/case-register.js';
import { caseEvent, partsNamed, requireOpen } from '../../domain/workflows/cases/decide-case.js';
import { type Deciders, decidersOf, requireDecider } from '../../domain/workflows/cases/deciders.js';
import { decideParts } from '../../domain/workflows/cases/decision.js';
import { requireFresh } from '../../domain/workflows/cases/staleness.js';
import type { Caller } from '../../ledger/caller.js';
import { Checkpoints } from '../../ledger/checkpoints.js';
import { Ledger, type Transaction } from '../../ledger/ledger.js';
import { CaseReader } from '../../models/case-reader.js';
import { PeopleReader } from '../../models/people-reader.js';
import { ShownPositions } from '../../models/shown-positions.js';
import { SnapshotStore } from '../../models/snapshot-store.js';
import type { DecideRequest } from './case-requests.dto.js';
import type { DecideReply } from './case-views.dto.js';

export class DecideCase extends Command<DecideReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly request: DecideRequest,
  ) {
    super();
  }
}

interface PartsToDecide {
  readonly context: CaseContext;
  readonly investigation: Case;
  readonly parts: readonly CasePart[];
  readonly isFinal: boolean;
  readonly deciders: Deciders;
}

@CommandHandler(DecideCase)
export class DecideCaseHandler implements ICommandHandler<DecideCase> {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
    private readonly people: PeopleReader,
    private readonly shownPositions: ShownPositions,
    private readonly snapshots: SnapshotStore,
    private readonly checkpoints: Checkpoints,
  ) {}

  async execute(command: DecideCase): Promise<DecideReply> {
    const { id, request } = command;
    if (request.remedy !== 'restate' && (request.rewritePositions || request.rerunReviews)) {
      throw new Refusal('bad-request', 'Only a restatement can rewrite positions or run reviews again.');
    }
    let { caller } = command;
    if (caller.isUnnamed) {
      const [first = caller.actor] = (await this.partsToDecide(command, await this.ledger.resolve())).deciders.accounts;
      caller = { ...caller, actor: first };
    }
    const intent = { name: 'case decide', content: { id, ...request } };
    const reply = await this.ledger.transact(caller, intent, (head) =>
      this.decide(new DecideCase(caller, id, request), head),
    );
    return reply.days > 0
      ? { ...reply, warnings: [...reply.warnings, ...(await this.checkpoints.mark(reply.position))] }
      : reply;
  }

  private async partsToDecide({ caller, id, request }: DecideCase, head: number): Promise<PartsToDecide> {
    const context = await this.files.context(head, caller.progress);
    const investigation = context.cases.get(id);
    const open = await openParts(context, investigation);
    const parts =
      investigation.status === 'open' ? partsNamed(investigation.id, open, request.family, request.dates) : [];
    const deciders = await decidersOf(
      context,
      await this.people.at(head),
      investigation,
      parts,
      dayOfInstant(caller.now),
    );
    return { context, investigation, parts, isFinal: parts.length === open.length, deciders };
  }

  private async decide(command: DecideCase, head: number): Promise<Transaction<Omit<DecideReply, 'position'>>> {
    const { caller, request } = command;
    const { remedy, reason, rerunReviews = false } = request;
    const { context, investigation, parts, isFinal, deciders } = await this.partsToDecide(command, head);
    requireOpen(investigation, 'decided');
    requireDecider(investigation, deciders, caller.actor);
    const shownAt = request.shownAt ?? (await this.lastShown(investigation.id, caller.actor, head));
    await requireFresh(context, investigation, parts, shownAt);

    const ruling = {
      remedy,
      reason,
      shownAt,
      rerunReviews,
      rewritePositions: rerunReviews || (request.rewritePositions ?? false),
    };
    const { decision, events, restatement, warnings } = await decideParts(
      context,
      investigation,
      parts,
      isFinal,
      ruling,
    );
    const days = restatement?.days ?? [];
    const stamp = { position: head + 1, recordedAt: caller.now, actor: caller.actor };
    const { status } = context.cases.supposing([caseEvent('CaseDecided', decision)], stamp).get(investigation.id);
    const counts = { parts: parts.length, days: days.length, figures: restatement?.figures.length ?? 0 };
    return {
      events: [...events, ...days.map(({ event }) => event)],
      bodies: restatement?.bodies,
      result: { id: investigation.id, remedy, status, ...counts, notice: decision.notice, warnings },
      afterwards: (firstPosition) => this.snapshots.saveAll(days, firstPosition + events.length),
    };
  }

  /** In a sandbox one person plays every part, so anyone's last look counts, and none is needed. */
  private async lastShown(id: string, account: string, head: number): Promise<number> {
    if (await this.ledger.isSandbox()) return (await this.shownPositions.last(id)) ?? head;
    const position = await this.shownPositions.last(id, account);
    if (position !== undefined) return position;
    throw new Refusal(
      'stale-impact',
      `A decision binds to the impact that was shown. See it first with "case show ${id}".`,
    );
  }
}
