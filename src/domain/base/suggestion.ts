import { distance } from 'fastest-levenshtein';

/** More choices than this are not listed. */
const CHOICES_SHOWN = 30;

/** A sentence that names the choice nearest to a mistaken word, or else lists the choices. */
export function suggestion(mistaken: string, choices: readonly string[]): string {
  const away = (choice: string): number => distance(mistaken.toLowerCase(), choice.toLowerCase());
  const nearest = choices.toSorted((a, b) => away(a) - away(b)).at(0);
  if (nearest === undefined) return '';
  if (away(nearest) <= Math.max(2, nearest.length / 3)) return `Did you mean "${nearest}"?`;
  return `The choices are: ${choices.slice(0, CHOICES_SHOWN).join(', ')}${choices.length > CHOICES_SHOWN ? ', ...' : '.'}`;
}
