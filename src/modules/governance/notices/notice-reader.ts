import { Injectable } from '@nestjs/common';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { lastInstantOf } from '../../../domain/base/calendar/instant.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { noticeFor } from '../../../domain/workflows/notices/notice-audience.js';
import { type NoticeIssued, noticeOf } from '../../../domain/workflows/notices/notice.js';
import type { Caller } from '../../../ledger/caller.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { EntitlementReader } from '../../../models/control-readers.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { NoticesQuery, NoticeView } from './notices.dto.js';

/** Reads the notices. To issue one, append `noticeEvent` with the decision that it announces. */
@Injectable()
export class NoticeReader {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly entitlements: EntitlementReader,
  ) {}

  async list(caller: Caller, { kind, family, about, knownAt, asOf }: NoticesQuery): Promise<NoticeView[]> {
    const sandbox = await this.ledger.isSandbox();
    const events = await this.store.read<NoticeIssued>({
      types: ['NoticeIssued'],
      stream: about && `notices:${about}`,
      through: await this.ledger.resolve(knownAt),
      until: asOf && lastInstantOf(parseDay(asOf)),
    });
    const audience = await this.entitlements.audienceOf(caller);
    return events
      .flatMap((event) => noticeFor(audience, { ...noticeOf(event), sandbox }) ?? [])
      .filter((notice) => (!kind || notice.kind === kind) && (!family || notice.families.includes(family)));
  }

  /** The id of a change or a case stands for its latest notice. */
  async find(caller: Caller, id: string, query: AsOfQuery): Promise<NoticeView> {
    const notices = await this.list(caller, { ...query, about: id.replace(/-notice-\d+$/, '') });
    const notice = notices.findLast((each) => each.id === id || each.about === id);
    if (!notice) throw new Refusal('not-found', `There is no notice "${id}".`);
    return notice;
  }
}
