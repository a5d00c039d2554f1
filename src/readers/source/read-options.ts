export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['.', ','] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a file does not say about itself. It is plain JSON, and is recorded with the import. */
export interface ReadOptions {
  /** Our column names, each with the file's name for it. */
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
  const both = (list: 'ignore' | 'text' | 'where'): string[] => [
    ...new Set([...(profile[list] ?? []), ...(given[list] ?? [])]),
  ];
  return stated({
    ...profile,
    ...stated(given),
    map: { ...notGiven(profile.map), ...given.map },
    set: { ...notGiven(profile.set), ...given.set },
    ignore: both('ignore'),
    text: both('text'),
    where: both('where'),
  });
}
