import { describeFault, type Fault, Refusal } from '../../domain/base/refusal.js';
import type { SourceFile } from './source-file.js';

const SHOWN_CHARACTERS = 60;

/** The refusal for a fault that ends the reading at once. */
export function unreadable(file: SourceFile, cause: string, place: Omit<Fault, 'file' | 'cause'> = {}): Refusal {
  const fault = { file: file.name, ...place, cause };
  return new Refusal('bad-input', describeFault(fault), [fault]);
}

/** What a library or the system threw while it decoded a file, as a refusal. */
export function damaged(file: SourceFile, format: string, error: unknown, row?: number): Refusal {
  if (error instanceof Refusal) return error;
  const detail = excerpt(String((error as Partial<Error>).message ?? error), 160);
  return unreadable(file, `it is damaged or cut short, and cannot be read as ${format} (${detail})`, { row });
}

/** A user's text, made short and safe to print. */
export function excerpt(text: string, length = SHOWN_CHARACTERS): string {
  const short = text.length > length ? `${text.slice(0, length)}...` : text;
  return short.toWellFormed().replace(/\p{Cc}/gu, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quoted(value: { toString(): string }): string {
  return `"${excerpt(value.toString())}"`;
}

/** The first few of a list, and a count of the rest. */
export function few(items: readonly (string | number)[], shown = 8): string {
  const list = items.slice(0, shown).map((item) => excerpt(String(item)));
  return list.join(', ') + (items.length > shown ? ` and ${items.length - shown} more` : '');
}
