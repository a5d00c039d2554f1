/** In small letters with no accents, and with one space for each run of spaces and punctuation. */
export function simplified(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
}

/** What is left of a name when its case, accents, spaces and punctuation do not count. */
export function squeezed(text: string): string {
  return simplified(text).replaceAll(' ', '');
}

/** `Dividend Yield` is `dividend_yield`. */
export function snakeCase(text: string): string {
  return simplified(text).replaceAll(' ', '_');
}
