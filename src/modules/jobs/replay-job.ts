import { Injectable } from '@nestjs/common';
import { BEGINNING, END_OF_TIME, formatDay, optionalDay } from '../../domain/base/calendar/day.js';
import { partitionPoint } from '../../domain/base/ordering.js';
import { Replay, SNAPSHOT_INTERVAL } from '../../domain/engine/replay/replay.js';
import { digestOf } from '../../domain/engine/state/digest.js';
import { FIGURE, FIGURES_PER_INDEX } from '../../domain/engine/state/figures.js';
import type { IndexRecord } from '../../domain/record/index-record.js';
import { chainInView } from '../../domain/record/views.js';
import type { Caller } from '../../ledger/caller.js';
import { RecordReader } from '../../models/record-reader.js';
import type { JobKind, JobOrder, PlannedPart } from './job.js';
import type { ReplayedDayView, ReplayRequest, ReplayView } from './jobs.dto.js';

/** About a year, and a whole number of the spans between snapshots. */
const DAYS_A_PART = 8 * SNAPSHOT_INTERVAL;

/** Places in a chain, both included. */
type LinkRange = readonly [first: number, last: number];

type Chain = Awaited<ReturnType<typeof chainInView>> & { readonly record: IndexRecord; readonly family: string };

/** Calculates an index again, day by day. Each stretch starts from the snapshot before it. */
@Injectable()
export class ReplayJob implements JobKind<ReplayRequest, LinkRange, ReplayView> {
  constructor(private readonly records: RecordReader) {}

  async plan(order: JobOrder<ReplayRequest>): Promise<PlannedPart<LinkRange>[]> {
    const { chain, shared } = await this.chainOf(order);
    const [from, to] = [optionalDay(order.request.from) ?? BEGINNING, optionalDay(order.request.to) ?? END_OF_TIME];
    const end = partitionPoint(chain.length, (i) => chain[i].day <= to) - 1;
    const parts: PlannedPart<LinkRange>[] = [];
    for (let first = partitionPoint(chain.length, (i) => chain[i].day < from); first <= end;) {
      const boundary = (Math.floor(first / DAYS_A_PART) + 1) * DAYS_A_PART;
      // Days that were never published have no snapshots, so from the first of them the rest is one stretch.
      const last = boundary < shared ? Math.min(boundary, end) : end;
      parts.push({ title: `${formatDay(chain[first].day)} to ${formatDay(chain[last].day)}`, scope: [first, last] });
      first = last + 1;
    }
    return parts;
  }

  async run(order: JobOrder<ReplayRequest>, [first, last]: LinkRange, { progress }: Caller): Promise<ReplayView> {
    const { record, family, chain } = await this.chainOf(order);
    const published = new Map(record.publications.official(family, order.position).map((one) => [one.day, one.digest]));
    const replay = new Replay(record.facts, await this.records.savedStates(record, family));
    const days: ReplayedDayView[] = [];
    for await (const { state, index } of replay.days(chain, first, last)) {
      progress(`Replaying ${family}`, index - first + 1, last - first + 1);
      const place = state.rules.indexes.findIndex(({ id }) => id === order.request.index);
      if (place < 0) continue;
      const figure = (name: keyof typeof FIGURE): number => state.figures[place * FIGURES_PER_INDEX + FIGURE[name]];
      const digest = digestOf(state);
      days.push({
        date: formatDay(state.day),
        ...{ level: figure('price'), total: figure('total'), net: figure('net'), divisor: figure('divisor') },
        digest,
        asPublished: digest === published.get(state.day),
      });
    }
    return { days };
  }

  join(parts: readonly ReplayView[]): ReplayView {
    return { days: parts.flatMap(({ days }) => days) };
  }

  private async chainOf({ request, position }: JobOrder<ReplayRequest>): Promise<Chain> {
    const record = await this.records.at(position);
    const { id: family } = record.families.index(request.index, position).family;
    const { view = 'published', rerunReviews } = request;
    return { record, family, ...(await chainInView(record, family, position, view, rerunReviews)) };
  }
}
