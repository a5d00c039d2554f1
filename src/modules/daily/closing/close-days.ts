import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type Day, formatDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import type { NewEvent } from '../../../domain/base/events/event.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { CHECKS_STREAM } from '../../../domain/record/checks/acceptance.js';
import { type ClosedDay, closeFamily, type FamilyClose } from '../../../domain/record/close-family.js';
import { withAncestors } from '../../../domain/record/parentage.js';
import { compareEngines } from '../../../domain/workflows/cases/engine-watch.js';
import { referLongHalts } from '../../../domain/workflows/interventions/halt-referral.js';
import { reviewNewsOf } from '../../../domain/workflows/notices/review-notices.js';
import type { Caller } from '../../../ledger/caller.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { Ledger, type Reply, type Transaction } from '../../../ledger/ledger.js';
import { ignoringReads } from '../../../ledger/read-streams.js';
import { CaseReader } from '../../../models/case-reader.js';
import { AcceptanceReader } from '../../../models/daily-readers.js';
import { PolicyReader } from '../../../models/policy-reader.js';
import { MARKET_DATA_STREAMS, RecordReader } from '../../../models/record-reader.js';
import { ShownPositions } from '../../../models/shown-positions.js';
import { SnapshotStore } from '../../../models/snapshot-store.js';
import type { CloseReply, FamilyCloseView } from './closing.dto.js';

const WARNINGS_SHOWN = 20;

export class CloseDays extends Command<CloseReply> {
  constructor(
    readonly caller: Caller,
    /** By default, the last day that has prices. */
    readonly through?: Day,
    /** Any index of the one family to close, after those that it derives from. By default, every family. */
    readonly index?: string,
  ) {
    super();
  }
}

export function requireNotFuture(through: Day | undefined, caller: Caller): void {
  const today = dayOfInstant(caller.now);
  if (through !== undefined && through > today) {
    throw new Refusal('future-day', `${formatDay(through)} is in the future: today is ${formatDay(today)}.`);
  }
}

function firstOf(warnings: readonly string[]): string[] {
  const distinct = [...new Set(warnings)];
  const rest = distinct.length - WARNINGS_SHOWN;
  return rest > 0 ? [...distinct.slice(0, WARNINGS_SHOWN), `and ${rest} more warnings`] : distinct;
}

@CommandHandler(CloseDays)
export class CloseDaysHandler implements ICommandHandler<CloseDays> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly snapshots: SnapshotStore,
    private readonly checkpoints: Checkpoints,
    private readonly acceptances: AcceptanceReader,
    private readonly cases: CaseReader,
    private readonly policies: PolicyReader,
    private readonly shown: ShownPositions,
  ) {}

  async execute(command: CloseDays): Promise<CloseReply> {
    const { caller, through, index } = command;
    requireNotFuture(through, caller);
    const intent = { name: 'close', content: { through, index } };
    const reply = await this.ledger.transact(caller, intent, (head) => this.decide(command, head));
    if (reply.families.some(({ status }) => status === 'held'))
      await this.shown.note(CHECKS_STREAM, caller.actor, reply.position);
    if (reply.families.every(({ days }) => days === 0)) return reply;
    const { position, warnings } = (await this.compareEngines(caller, reply.position)) ?? { ...reply, warnings: [] };
    return {
      ...reply,
      position,
      warnings: [...reply.warnings, ...warnings, ...(await this.checkpoints.mark(position))],
    };
  }

  /** Until an approved engine's date, the earlier one still publishes. If this is cut short, the next close makes it good. */
  private async compareEngines(caller: Caller, closed: number): Promise<Reply<{ warnings: string[] }> | undefined> {
    if ((await this.records.at(closed)).engines.at(closed).adoptions.length === 0) return undefined;
    const intent = { name: 'compare engines', content: null };
    return this.ledger.transact({ ...caller, idempotencyKey: undefined }, intent, async (head) => {
      const context = await ignoringReads(() => this.cases.context(head, caller.progress), MARKET_DATA_STREAMS);
      const adoption = context.record.engines.at(head).adoptions.at(-1);
      const found =
        adoption && (await compareEngines(context, adoption, { actor: caller.actor, today: dayOfInstant(caller.now) }));
      const warnings = found?.case
        ? [`engine ${adoption!.engine} would have given other levels: see ${found.case}`]
        : [];
      return { events: found?.events ?? [], result: { warnings } };
    });
  }

  private async decide(command: CloseDays, head: number): Promise<Transaction<Omit<CloseReply, 'position'>>> {
    const { caller, index, through } = command;
    const today = dayOfInstant(caller.now);
    const record = await this.records.at(head);
    const due = index === undefined ? record.families.families(head) : [record.families.index(index, head).family];
    const acceptances = await this.acceptances.at(head);
    const { mostCarriedWeight, holdImplausibleInputs } = await this.policies.controls(head, today);
    const closed: ClosedDay[] = [];
    const families: FamilyCloseView[] = [];
    const warnings: string[] = [];
    const news: NewEvent[] = [];
    const done = new Map<string, FamilyClose>();
    for (const family of withAncestors(record, due, head)) {
      const saved = await this.records.savedStates(record, family.id);
      const onProgress = (days: number, total: number): void => caller.progress(`Closing ${family.id}`, days, total);
      const outcome = await closeFamily({
        record,
        head,
        family,
        through,
        today,
        saved,
        onProgress,
        acceptances,
        mostCarriedWeight,
        holdImplausibleInputs,
        closed: done,
      });
      done.set(family.id, outcome);
      news.push(...(await reviewNewsOf(record, head, family, outcome)));
      const last = outcome.days.at(-1)?.event.data ?? record.publications.last(family.id, head);
      closed.push(...outcome.days);
      warnings.push(...firstOf(outcome.warnings).map((warning) => `${family.id}: ${warning}`));
      families.push({
        family: family.id,
        days: outcome.days.length,
        through: last?.date ?? null,
        level: last?.level ?? null,
        status: 'closed',
        ...outcome.stop,
      });
    }
    const reviews = [...done.values()].flatMap((close) => close.reviews);
    const reviewEvents = reviews.flatMap(({ events }) => events);
    const published = closed.map(({ event }) => event);
    const referrals = await referLongHalts(published, () => this.cases.at(head), caller.actor, today);
    return {
      events: [...reviewEvents, ...published, ...news, ...referrals],
      bodies: [...reviews.flatMap(({ bodies }) => bodies), ...closed.map(({ figures }) => figures)],
      result: { ok: families.every(({ status }) => status === 'closed' || status === 'waiting'), families, warnings },
      afterwards: (firstPosition) => this.snapshots.saveAll(closed, firstPosition + reviewEvents.length),
    };
  }
}
