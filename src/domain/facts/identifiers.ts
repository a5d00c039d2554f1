const SEDOL_WEIGHTS = [1, 3, 1, 7, 3, 9, 1];

/** Whether it is an ISIN (ISO 6166): a country, nine characters and a Luhn check digit, with A as 10 and Z as 35. */
export function isIsin(code: string): boolean {
  if (!hasIsinShape(code)) return false;
  const digits = [...[...code].map((character) => parseInt(character, 36)).join('')].reverse().map(Number);
  const doubled = digits.map((digit, at) => (at % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0)));
  return doubled.reduce((sum, digit) => sum + digit) % 10 === 0;
}

export function hasIsinShape(code: string): boolean {
  return /^[A-Z]{2}[A-Z\d]{9}\d$/.test(code);
}

/** Whether it is a SEDOL: six digits or consonants, and a digit that brings their weighted sum to a multiple of ten. */
export function isSedol(code: string): boolean {
  if (!hasSedolShape(code)) return false;
  return SEDOL_WEIGHTS.reduce((sum, weight, at) => sum + weight * parseInt(code[at], 36), 0) % 10 === 0;
}

export function hasSedolShape(code: string): boolean {
  return /^[\dB-DF-HJ-NP-TV-Z]{6}\d$/.test(code);
}

/** What a file may name a security by: the user's permanent key, or a part of its description. */
export type Identifier = 'security' | 'isin' | 'sedol' | 'ticker';
