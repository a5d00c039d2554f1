export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const SKIPPABLE = ['no-price', 'unknown-security'] as const;
export type Skippable = (typeof SKIPPABLE)[number];

/** What a file does not say about itself. It is plain JSON, and is recorded with the import. */
export interface ReadOptions {
  /** Our column names, each with the file's name for it. `A+B` builds a key from several columns. */
  readonly map?: Readonly<Record<string, string>>;
  /** Our column names, each with a value for every row. */
  readonly set?: Readonly<Record<string, string>>;
  /** Columns of the file to leave out. */
  readonly ignore?: readonly string[];
  /** Named columns that hold codes, although they look like numbers. */
  readonly text?: readonly string[];
  /** Conditions that a row must meet: `column=a|b`, `column!=a|b`, `date>=day` or `date<=day`. */
  readonly where?: readonly string[];
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
  /** A worksheet's name, or its number from 1. */
  readonly sheet?: string;
  /** The currency of which one unit buys the rates in the file. */
  readonly base?: string;
  /** The currency in which the file prices one unit of each of the others. */
  readonly quote?: string;
  /** Currencies that are quoted the other way round from the rest. */
  readonly invert?: readonly string[];
  /** The market's time zone, for dates that are written as instants. */
  readonly zone?: string;
  /** Rows to skip and count, where they would be faults. */
  readonly skip?: readonly Skippable[];
}

/** A profile's options with others laid over them, and with nothing in it that was not given. */
export function combinedOptions(profile: ReadOptions, given: ReadOptions): ReadOptions {
  const stated = (options: ReadOptions): ReadOptions =>
    Object.fromEntries(
      Object.entries(options).filter(
        ([, value]) => typeof value === 'string' || Object.keys((value ?? {}) as object).length > 0,
      ),
    );
  const notGiven = (columns: ReadOptions['map'] = {}): ReadOptions['map'] =>
    Object.fromEntries(
      Object.entries(columns).filter(([name]) => !Object.hasOwn({ ...given.map, ...given.set }, name)),
    );
  const both = (list: 'ignore' | 'text' | 'where' | 'invert' | 'skip'): string[] => [
    ...new Set([...(profile[list] ?? []), ...(given[list] ?? [])]),
  ];
  return stated({
    ...profile,
    // Either of these two replaces the other.
    ...((given.base ?? given.quote) !== undefined && { base: undefined, quote: undefined }),
    ...stated(given),
    map: { ...notGiven(profile.map), ...given.map },
    set: { ...notGiven(profile.set), ...given.set },
    ignore: both('ignore'),
    text: both('text'),
    where: both('where'),
    invert: both('invert'),
    skip: both('skip') as Skippable[],
  });
}
