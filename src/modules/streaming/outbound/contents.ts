import { Injectable } from '@nestjs/common';
import { Audience } from '../../../domain/access/entitlements.js';
import { bodiesOf, type Recorded } from '../../../domain/base/events/event.js';
import { openEvent } from '../../../domain/base/events/upcasting.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf, officialLevel } from '../../../domain/engine/state/figures.js';
import type { DayPublished } from '../../../domain/record/publication.js';
import type { RestatementRecorded } from '../../../domain/record/restatement-register.js';
import type { IntradayPublished } from '../../../domain/workflows/intraday/intraday-events.js';
import { noticeFor } from '../../../domain/workflows/notices/notice-audience.js';
import { type NoticeIssued, noticeOf } from '../../../domain/workflows/notices/notice.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import type { Caller } from '../../../ledger/caller.js';
import { Clock } from '../../../ledger/clock.js';
import type { StoredEvent } from '../../../ledger/event-store.js';
import { EntitlementReader } from '../../../models/control-readers.js';
import { RecordReader } from '../../../models/record-reader.js';
import { eventView } from '../../audit/log/event-queries.js';
import { Settings } from '../../runtime/settings.js';
import type { OutboundTopic } from '../kafka/kafka-topics.js';
import type { EventMessage } from './messages.dto.js';

/** What one event says on one topic. */
export interface TopicMessage {
  readonly topic: OutboundTopic;
  /** Messages with one key stay in order. Without one, the whole topic does. */
  readonly key?: string;
  readonly data: object;
}

type Announced = DayPublished | IntradayPublished | NoticeIssued | RestatementRecorded;

/** Turns events into what is said of them. A public topic gets only the types, and the fields, that are named here. */
@Injectable()
export class Contents {
  constructor(
    private readonly records: RecordReader,
    private readonly blobs: BlobStore,
    private readonly settings: Settings,
    private readonly entitlements: EntitlementReader,
    private readonly clock: Clock,
  ) {}

  /** Absolute where the service knows its own address. */
  link(path: string): string {
    return `${this.settings.publicUrl ?? ''}/api/${path}`;
  }

  /** With no caller, the readers of the public topics. */
  audienceOf(caller?: Caller): Promise<Audience> {
    return this.entitlements.audienceOf(caller ?? { now: this.clock.now() });
  }

  internal(stored: StoredEvent): EventMessage {
    const view = eventView(stored);
    return { ...view, bodies: bodiesOf(view.payload ?? {}).map((hash) => this.link(`bodies/${hash}`)) };
  }

  async public(stored: StoredEvent, audience: Audience): Promise<TopicMessage | undefined> {
    if (stored.header.visibility !== 'public') return undefined;
    const event = openEvent<Announced>(stored);
    switch (event.type) {
      case 'DayPublished':
        if (!audience.sees(event.data.family, 'levels')) return undefined;
        return { topic: 'levels', key: event.data.family, data: await this.levels(event) };
      case 'IntradayPublished': {
        const { family, date, time, status, reason, traded, levels } = event.data;
        if (!audience.sees(family, 'intraday')) return undefined;
        return { topic: 'intraday', key: family, data: { family, date, time, status, reason, traded, levels } };
      }
      case 'NoticeIssued': {
        const data = noticeFor(audience, noticeOf(event));
        return data && { topic: 'notices', data };
      }
      case 'RestatementRecorded': {
        const { id, family, from, through } = event.data;
        // With no day restated, only a coming review has changed, which is not announced yet.
        return from === null || !audience.follows(family)
          ? undefined
          : { topic: 'restatements', data: { id, case: event.data.case, family, from, through } };
      }
      default:
        return undefined;
    }
  }

  private async levels({ data, batchEnd }: Recorded<DayPublished>): Promise<object> {
    const { family, date, backTested, digest, manifest, bodies } = data;
    const { methodology } = (await this.records.families(batchEnd)).version(family, manifest.methodology.version)!;
    const figures = figuresOf((await this.blobs.read([bodies.figures]))[0]);
    const levels = methodology.indexes.map(({ id: index }, place) => {
      const at = place * FIGURES_PER_INDEX;
      const [price, total, net] = [FIGURE.price, FIGURE.total, FIGURE.net].map((figure) => figures[at + figure]);
      return { index, price, total, net, official: officialLevel(price, methodology.decimals) };
    });
    return {
      family,
      date,
      currency: methodology.currency,
      backTested,
      supersedes: manifest.supersedes,
      digest,
      levels,
    };
  }
}
