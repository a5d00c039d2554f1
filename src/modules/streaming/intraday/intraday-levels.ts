import { Injectable } from '@nestjs/common';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { lastInstantOf, parseInstant } from '../../../domain/base/calendar/instant.js';
import type { Recorded } from '../../../domain/base/events/event.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { sentenceOf } from '../../../domain/base/wording.js';
import { type IntradayPublished, intradayStream } from '../../../domain/workflows/intraday/intraday-events.js';
import { STATUS_SENTENCES } from '../../../domain/workflows/intraday/status-causes.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import { HeadWatch } from '../background/head-watch.js';
import type { IntradayQuery, IntradayView } from './intraday.dto.js';
import { asksForIntraday } from './publish-intraday.js';

const LEVELS_AT_A_TIME = 500;

function viewsOf(index: string, events: readonly Recorded<IntradayPublished>[]): IntradayView[] {
  return events.flatMap(({ data, position }) => {
    const { date, time, status, cause, traded, levels } = data;
    const reason = cause ? sentenceOf(STATUS_SENTENCES, cause) : data.reason;
    return levels.flatMap((level) =>
      level.index === index ? { date, time, status, reason, traded, ...level, position } : [],
    );
  });
}

/** Reads intraday levels from the ledger, so any server has them, whichever process published them. */
@Injectable()
export class IntradayLevels {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly records: RecordReader,
    private readonly watch: HeadWatch,
  ) {}

  async ofDay(index: string, query: IntradayQuery): Promise<IntradayView[]> {
    const through = await this.ledger.resolve(query.knownAt);
    const stream = await this.streamOf(index, through);
    const date = query.date ?? (await this.latest(stream, through))?.data.date;
    if (date === undefined) return [];
    const [since, until] = [parseInstant(date), lastInstantOf(parseDay(date))];
    const during = await this.store.read<IntradayPublished>({ stream, through, since, until });
    // The level that closes a day may come after its midnight.
    const next = await this.store.read<IntradayPublished>({ stream, through, since: until, limit: 1 });
    return viewsOf(index, [...during, ...next]).filter((level) => level.date === date);
  }

  /** Refuses at once if there is nothing to follow. The levels then come until the signal. */
  async follow(index: string, after: number | undefined, stop: AbortSignal): Promise<AsyncGenerator<IntradayView>> {
    const head = await this.ledger.resolve();
    const stream = await this.streamOf(index, head);
    return this.levelsAfter(index, stream, after ?? ((await this.latest(stream, head))?.position ?? 1) - 1, stop);
  }

  private async *levelsAfter(
    index: string,
    stream: string,
    after: number,
    stop: AbortSignal,
  ): AsyncGenerator<IntradayView> {
    while (!stop.aborted) {
      const through = await this.watch.beyond(after, stop);
      if (stop.aborted) return;
      const events = await this.store.read<IntradayPublished>({ stream, after, through, limit: LEVELS_AT_A_TIME });
      yield* viewsOf(index, events);
      after = events.length === LEVELS_AT_A_TIME ? events[events.length - 1].position : through;
    }
  }

  private async latest(stream: string, through: number): Promise<Recorded<IntradayPublished> | undefined> {
    return (await this.store.read<IntradayPublished>({ stream, through, newestFirst: true, limit: 1 })).at(0);
  }

  private async streamOf(index: string, position: number): Promise<string> {
    const { family } = (await this.records.families(position)).index(index, position);
    const isListed = family.versions.some(({ methodology: { indexes, intraday } }) =>
      [indexes[0].id, ...(intraday?.indexes ?? [])].includes(index),
    );
    if (asksForIntraday(family) && isListed) return intradayStream(family.id);
    throw new Refusal('not-found', `${index} has no intraday levels: its methodology does not ask for them.`);
  }
}
