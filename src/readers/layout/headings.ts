import { currencyCode } from '../../domain/facts/currency.js';
import type { InputColumn } from '../cells/kinds.js';
import { snakeCase, squeezed } from '../cells/spelling.js';
import { splitUnit } from '../cells/units.js';
import type { SourceFile } from '../source/source-file.js';
import { few, quoted, unreadable } from '../source/unreadable.js';

const PERCENT = /(\bin )?%|[\s_([](pct|percent)\b/i;

export function saysPercent(heading: string): boolean {
  return PERCENT.test(heading);
}

/** What a heading is matched by. A unit is not part of it: `Close (USD)` is `close`, and `Float %` is `float`. */
export function keyOf(heading: string): string {
  const bare = heading.replace(/[([](\w{3})[)\]]$/, (whole, unit: string) => (currencyCode(unit) ? '' : whole));
  return squeezed(bare.replace(PERCENT, ''));
}

export function keysOf(aliases = ''): string[] {
  return aliases.split(',').map(squeezed).filter(Boolean);
}

/** The headings for a column, the best first. Its own name leads, unless the aliases give that a place. */
export function keysFor({ name, aliases }: InputColumn): string[] {
  const [own, others] = [squeezed(name), keysOf(aliases)];
  return others.includes(own) ? others : [own, ...others];
}

/** The name under which a named column is kept. Percentages stay as written, so the name keeps their unit. */
export function columnName(heading: string): string {
  return snakeCase(heading.replaceAll('%', ' pct '));
}

/** A file's header row, and which of its columns have been put to use. */
export class Headings {
  readonly keys: readonly string[];
  private readonly used = new Set<number>();
  private readonly names: string[] = [];

  constructor(
    private readonly file: SourceFile,
    readonly texts: readonly string[],
    readonly line: number,
  ) {
    this.keys = texts.map(keyOf);
  }

  /** The free column with the best of these keys. */
  find(keys: readonly string[]): number | undefined {
    for (const key of keys) {
      const at = this.only(this.free().filter((each) => this.keys[each] === key));
      if (at !== undefined) return at;
    }
    return undefined;
  }

  /** The same among headings that also state a unit, such as `Shares (millions)`. */
  findWithUnit(keys: readonly string[]): number | undefined {
    const names = new Map(this.free().map((at) => [at, (this.names[at] ??= keyOf(splitUnit(this.texts[at]).name))]));
    for (const key of keys) {
      const at = this.only([...names.keys()].filter((each) => names.get(each) === key));
      if (at !== undefined) return at;
    }
    return undefined;
  }

  /** The column that the user names, by its heading or as `#3` for the third. */
  named(name: string): number | undefined {
    const where = (matches: (text: string) => boolean): number | undefined =>
      this.only(this.texts.flatMap((text, at) => (matches(text) ? [at] : [])));
    const position = Number(/^#([1-9]\d*)$/.exec(name)?.[1]) - 1;
    const key = squeezed(name);
    return (
      where((text) => text === name.trim()) ??
      (position < this.texts.length ? position : where((text) => key !== '' && squeezed(text) === key))
    );
  }

  use(at: number): void {
    this.used.add(at);
  }

  /** The columns that have a heading and no use. */
  free(): number[] {
    return this.texts.flatMap((text, at) => (text === '' || this.used.has(at) ? [] : [at]));
  }

  refuse(cause: string, column?: string): never {
    throw unreadable(this.file, cause, { row: this.line || undefined, column });
  }

  toString(): string {
    return few(this.texts.filter(Boolean), 20);
  }

  private only(matches: readonly number[]): number | undefined {
    if (matches.length <= 1) return matches[0];
    const [first, second] = matches.map((at) => `#${at + 1}`);
    return this.refuse(
      `columns ${first} and ${second} are both headed ${quoted(this.texts[matches[0]])}. Leave one out, as with --ignore "${second}"`,
    );
  }
}
