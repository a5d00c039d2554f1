import { Refusal } from '../../../base/refusal.js';
import type { Change } from './change.js';

/** What the vault holds of a response: contact details, and if it is confidential its author and answers. */
export interface Confidence {
  readonly respondent?: string;
  readonly contact?: string;
  readonly answers?: readonly string[];
}

/** A run of this many words is a quotation. So is a whole answer, unless it is as short as "No" or "We agree". */
const QUOTED_WORDS = 6;
const SHORTEST_QUOTED_LETTERS = 12;

/** Letters and digits alone, in one case, so that punctuation or spacing cannot hide a name. */
function wordsIn(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

const phraseOf = (words: readonly string[]): string => ` ${words.join(' ')} `;

function quotationsOf(answer: string): string[] {
  const words = wordsIn(answer);
  if (words.length <= QUOTED_WORDS) return words.join('').length < SHORTEST_QUOTED_LETTERS ? [] : [phraseOf(words)];
  return words.slice(QUOTED_WORDS - 1).map((_, i) => phraseOf(words.slice(i, i + QUOTED_WORDS)));
}

/** Refuses text that names or quotes someone who asked for confidence. Words that are on the record already may be used. */
export function requireKeepsConfidence(change: Change, text: string, confidences: readonly Confidence[]): void {
  const said = phraseOf(wordsIn(text));
  const names = confidences.flatMap(({ respondent, contact }) => [respondent ?? [], contact ?? []].flat()).map(wordsIn);
  if (names.some((name) => name.length > 0 && said.includes(phraseOf(name)))) {
    throw new Refusal('forbidden', 'That names a respondent who asked for confidence. Leave the name out.');
  }
  const open = [
    change.reason,
    ...(change.consultation?.questions ?? []),
    ...change.responses.flatMap(({ answers = [] }) => answers),
  ];
  const onRecord = phraseOf(open.flatMap(wordsIn));
  const quotations = confidences.flatMap(({ answers = [] }) => answers.flatMap(quotationsOf));
  if (quotations.some((quoted) => said.includes(quoted) && !onRecord.includes(quoted))) {
    throw new Refusal('forbidden', 'That quotes a confidential answer word for word. Put it in your own words.');
  }
}
