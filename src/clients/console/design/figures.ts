// Figures read alike for every user, whatever their locale, so that two people can quote one to each other.

type OptionalNumber = number | null | undefined;

const NONE = '–';
const formats = new Map<string, Intl.NumberFormat>();

function formatted(value: OptionalNumber, options: Intl.NumberFormatOptions): string {
  if (value === null || value === undefined) return NONE;
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat('en', { signDisplay: 'negative', ...options }));
  return formats.get(key)!.format(value).replace('-', '−');
}

export function fixed(value: OptionalNumber, decimals = 2): string {
  return formatted(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function signed(value: OptionalNumber, decimals = 2): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return formatted(value, { ...digits, signDisplay: 'exceptZero' });
}

export function count(value: OptionalNumber): string {
  return fixed(value, 0);
}

export function percent(value: OptionalNumber, decimals = 2): string {
  return formatted(value, { style: 'percent', minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** For a figure whose scale is not known beforehand, such as a divisor or a threshold. */
export function precise(value: OptionalNumber, digits = 10): string {
  return formatted(value, { maximumSignificantDigits: digits });
}

export function compact(value: OptionalNumber): string {
  return formatted(value, { notation: 'compact', maximumSignificantDigits: 4 });
}

export function plural(amount: number, noun: string, nouns = `${noun}s`): string {
  return `${count(amount)} ${amount === 1 ? noun : nouns}`;
}

/** The ledger's times are UTC, and are shown so. */
export function time(instant: string | null | undefined): string {
  return instant ? `${instant.slice(0, 10)} ${instant.slice(11, 19)} UTC` : NONE;
}

/** `below-threshold` and `VoteCast` become "Below threshold" and "Vote cast". */
export function words(name: string): string {
  const spaced = name.replace(/([a-z])([A-Z])/g, (_, a: string, b: string) => `${a} ${b.toLowerCase()}`);
  const text = spaced.replace(/[-_]/g, ' ').replace(/\b(fx|ipo)\b/g, (short) => short.toUpperCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Any value of a file or a payload, as text. */
export function anyValue(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return precise(value, 12);
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function list(items: readonly string[] | undefined): string {
  return items?.join(', ') || NONE;
}
