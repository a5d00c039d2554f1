import { canonicalText } from './canonical.js';

/**
 * The sentence for each code, made from the code's values. Any release may reword a sentence. Codes and values are
 * stored and verified, so a released one never changes.
 */
export type Sentences = Record<string, (values: never) => string>;

/** One of a table's codes, with the values that its sentence needs. */
export type Coded<Table extends Sentences> = {
  [Code in keyof Table]: Parameters<Table[Code]> extends []
    ? { readonly code: Code; readonly values?: undefined }
    : { readonly code: Code; readonly values: Readonly<Parameters<Table[Code]>[0]> };
}[keyof Table];

/** The first release stored a sentence where later ones store a code and values. It is shown, and never compared. */
export type StoredSentence = string;

interface AnyCoded {
  readonly code: string;
  readonly values?: object;
}

/** A code that the table lacks, as from a later release, is shown as it is stored. */
export function sentenceOf(table: Sentences, said: AnyCoded | StoredSentence): string {
  if (typeof said === 'string') return said;
  return Object.hasOwn(table, said.code) ? table[said.code](said.values as never) : canonicalText(said);
}

/** Whether a stored code and its values are those that a replay gives. With no code stored, nothing can differ. */
export function agrees(stored: AnyCoded | StoredSentence | undefined, replayed: unknown): boolean {
  return stored === undefined || typeof stored === 'string' || canonicalText(stored) === canonicalText(replayed);
}
