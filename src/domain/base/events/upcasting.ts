import { Refusal } from '../refusal.js';
import type { DomainEvent, Recorded } from './event.js';
import type { SealedEvent } from './event-header.js';

/** Turns a payload of one schema version into the next. The stored text, and so its hash, never changes. */
export type Upcaster = (data: Record<string, unknown>) => Record<string, unknown>;

/** For each event type that has changed, the steps from version 1 upward. A type that is not here is at version 1. */
export type Upcasters = Readonly<Record<string, readonly Upcaster[] | undefined>>;

export const UPCASTERS: Upcasters = {};

export function currentSchemaVersion(type: string, upcasters: Upcasters = UPCASTERS): number {
  return (upcasters[type]?.length ?? 0) + 1;
}

/** Reads a stored event in the shape that today's code expects. */
export function openEvent<E extends DomainEvent>(
  { header, payload }: Pick<SealedEvent, 'header' | 'payload'>,
  upcasters: Upcasters = UPCASTERS,
): Recorded<E> {
  const { type, schemaVersion, position, batchEnd, stream, streamVersion, recordedAt, actor } = header;
  if (schemaVersion > currentSchemaVersion(type, upcasters)) {
    const what = `Event ${position} is version ${schemaVersion} of ${type}`;
    throw new Refusal('newer-format', `${what}, which a later release wrote. Upgrade indexledger to read it.`);
  }
  const steps = upcasters[type]?.slice(schemaVersion - 1) ?? [];
  const data = steps.reduce((older, step) => step(older), JSON.parse(payload) as Record<string, unknown>);
  return { type, data, position, batchEnd, stream, streamVersion, recordedAt, actor } as unknown as Recorded<E>;
}
