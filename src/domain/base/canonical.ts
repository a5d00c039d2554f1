import canonicalize from 'canonicalize';
import { Refusal } from './refusal.js';

/** The RFC 8785 text of a JSON value: the only form in which JSON is hashed or stored. */
export function canonicalText(value: unknown): string {
  return canonicalize(value) ?? 'null';
}

/** Why a text cannot be stored and hashed faithfully, if it cannot. */
export function unstorable(text: string): string | undefined {
  if (text.includes('\0')) return 'holds the character U+0000';
  return text.isWellFormed() ? undefined : 'holds half of a Unicode character (a lone surrogate)';
}

function isPlainlyStorable(value: unknown): boolean {
  return typeof value === 'string' ? unstorable(value) === undefined : typeof value !== 'object';
}

/** Refuses a value with unstorable text anywhere in it, and names the field. */
export function requireStorable(value: unknown, field = ''): void {
  if (typeof value === 'string') {
    const cause = unstorable(value);
    if (cause) throw new Refusal('bad-request', `The field "${field}" ${cause}.`, [{ column: field, cause }]);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, inner] of Object.entries(value)) {
      if (isPlainlyStorable(key) && isPlainlyStorable(inner)) continue;
      requireStorable(key, field === '' ? 'name' : field);
      requireStorable(inner, field === '' ? key : `${field}.${key}`);
    }
  }
}
