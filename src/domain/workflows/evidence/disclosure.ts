import type { EventHeader } from '../../base/events/event-header.js';
import { reviewStream } from '../../engine/review/outcomes/review-events.js';
import { RECORD_EVENT_TYPES } from '../../record/index-record.js';
import { publicationStream } from '../../record/publication.js';

const RECORDED = new Set<string>(RECORD_EVENT_TYPES);
const OF_A_FAMILY = [publicationStream(''), reviewStream('')];

/**
 * Whether a family's evidence must show an event's payload. It follows from the header alone, which cannot be left
 * out, so a reader can tell that nothing that bears on a level is hidden: not even a correction that changed none.
 */
export function mustDisclose({ type, stream }: EventHeader, family: string): boolean {
  if (OF_A_FAMILY.some((prefix) => stream.startsWith(prefix)))
    return OF_A_FAMILY.some((prefix) => stream === prefix + family);
  return RECORDED.has(type) || type === 'SigningKeyAdded';
}

function mentions(value: unknown, names: ReadonlySet<string>): boolean {
  if (typeof value === 'string') return names.has(value);
  return typeof value === 'object' && value !== null && Object.values(value).some((inner) => mentions(inner, names));
}

/**
 * The positions of the governance and case events that concern a family: those that name it, and then those that
 * name the same change or case as one of these. Confidential ones are never among them.
 */
export function supportingEvents(
  events: readonly { header: EventHeader; payload: string }[],
  family: string,
): Set<number> {
  const candidates = events
    .filter(
      ({ header }) =>
        /^(cases|changes|notices|judgements|analyses|compliance)\b/.test(header.stream) &&
        header.visibility !== 'confidential',
    )
    .map(({ header, payload }) => ({
      position: header.position,
      data: JSON.parse(payload) as Record<string, unknown>,
    }));
  const names = new Set([family]);
  for (const { data } of candidates.filter((event) => mentions(event.data, new Set([family])))) {
    for (const id of [data.id, data.case, data.change]) if (typeof id === 'string') names.add(id);
  }
  return new Set(candidates.filter(({ data }) => mentions(data, names)).map(({ position }) => position));
}
