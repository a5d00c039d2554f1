import type { IsoDate } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { NewEvent, Recorded } from '../../base/events/event.js';

export const NOTICE_KINDS = [
  'launch',
  'methodology-change',
  'cessation',
  'reclassification',
  'removal',
  'review',
  'members',
  'calendar',
  'policy',
  'engine',
  'postponement',
  'rescission',
  'consultation',
  'consultation-summary',
  'restatement',
  'reissue',
  'delay',
  'disruption',
] as const;
export type NoticeKind = (typeof NOTICE_KINDS)[number];

/** All of it is plain text: each rendering escapes it. */
export interface NoticeSection {
  readonly heading: string;
  readonly paragraphs?: readonly string[];
  readonly table?: { readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] };
}

/** An announcement to the users of an index. It is public, so it must hold nothing that is not. */
export interface NoticeIssued {
  readonly type: 'NoticeIssued';
  readonly data: {
    readonly kind: NoticeKind;
    /** The id of the change, case or disruption that gave rise to it. */
    readonly about: string;
    readonly families: readonly string[];
    readonly title: string;
    readonly effective?: IsoDate;
    readonly sections: readonly NoticeSection[];
  };
}

export type Notice = NoticeIssued['data'] & {
  readonly id: string;
  readonly position: number;
  readonly issuedAt: Instant;
};

/** Append this in the batch of the decision that it announces. */
export function noticeEvent(data: NoticeIssued['data']): NewEvent<NoticeIssued> {
  return { type: 'NoticeIssued', stream: `notices:${data.about}`, visibility: 'public', data };
}

export function noticeOf({ data, streamVersion, position, recordedAt }: Recorded<NoticeIssued>): Notice {
  return { id: `${data.about}-notice-${streamVersion}`, ...data, position, issuedAt: recordedAt };
}
