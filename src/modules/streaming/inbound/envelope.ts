import type { KafkaMessage } from 'kafkajs';
import { hashOf } from '../../../domain/base/proofs/hash.js';
import { Refusal } from '../../../domain/base/refusal.js';

/** An inbound message, out of its CloudEvent if it came in one. */
export interface OpenedMessage {
  readonly content: Buffer;
  /** The same for a repeat: from the CloudEvent's source and id, or with none, from the content. */
  readonly identity: string;
  readonly hasId: boolean;
}

function parsedOrNot(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

export function jsonIn({ content }: OpenedMessage, name: string): unknown {
  const value = parsedOrNot(content);
  if (value === undefined) throw new Refusal('bad-input', `${name}: it is not JSON in UTF-8.`);
  return value;
}

function dataOf({ data, data_base64: encoded }: Record<string, unknown>): Buffer {
  if (typeof encoded === 'string') return Buffer.from(encoded, 'base64');
  return Buffer.from(typeof data === 'string' ? data : data === undefined || data === null ? '' : JSON.stringify(data));
}

/** Takes a bare value, or a CloudEvent in structured or binary mode. */
export function openEnvelope(
  { value, headers = {} }: Pick<KafkaMessage, 'value' | 'headers'>,
  name: string,
): OpenedMessage {
  const bytes = value ?? Buffer.alloc(0);
  const parsed = bytes.includes('"specversion"')
    ? (parsedOrNot(bytes) as Record<string, unknown> | undefined)
    : undefined;
  const event = parsed?.specversion === undefined ? undefined : parsed;
  const [source, id] = event ? [event.source, event.id] : [headers.ce_source?.toString(), headers.ce_id?.toString()];
  const hasId = event !== undefined || id !== undefined;
  if (hasId && ![source, id].every((text) => typeof text === 'string' && text !== '')) {
    throw new Refusal('bad-input', `${name}: a CloudEvent needs a source and an id.`);
  }
  const content = event ? dataOf(event) : bytes;
  if (content.length === 0) throw new Refusal('bad-input', `${name}: it has no data.`);
  return { content, hasId, identity: hasId ? `id:${hashOf(JSON.stringify([source, id]))}` : hashOf(content) };
}
