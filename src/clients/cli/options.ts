import { accessSync, constants, statSync } from 'node:fs';
import { Argument, InvalidArgumentError, Option } from 'commander';
import { tryParseDay } from '../../domain/base/calendar/day.js';
import { parseInstant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import { FACT_KINDS } from '../../domain/facts/input-rows.js';

export function dateArgument(text: string): string {
  if (tryParseDay(text) === undefined) throw new InvalidArgumentError('Write a real date as YYYY-MM-DD.');
  return text;
}

export function timeArgument(text: string): string {
  try {
    parseInstant(text);
    return text;
  } catch {
    throw new InvalidArgumentError('Write a time as ISO 8601, such as 2024-02-05T21:30:00Z.');
  }
}

export function countArgument(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Write a whole number.');
  return Number(text);
}

export function figureArgument(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new InvalidArgumentError('Write a number, with "." for the decimal mark.');
  return Number(text);
}

/** For an option that may be given more than once. */
export function collected(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function positionOrTimeArgument(text: string): string {
  return /^\d+$/.test(text) ? text : timeArgument(text);
}

export function kindArgument(name = '<kind>'): Argument {
  return new Argument(name, 'the kind of input').choices(FACT_KINDS);
}

export function knownAtOption(): Option {
  return new Option('--known-at <position|time>', 'answer as the ledger stood then (default: now)').argParser(
    positionOrTimeArgument,
  );
}

export function asOfOption(description: string): Option {
  return new Option('--as-of <date>', description).argParser(dateArgument);
}

export function viewOption(): Option {
  return new Option('--view <view>', 'the official record, or what it would be had every fact come on time').choices([
    'published',
    'corrected',
  ]);
}

export function rerunOption(): Option {
  return new Option('--rerun-reviews', 'in the corrected view, also run past reviews again');
}

export function variantOption(byDefault: string): Option {
  return new Option('--variant <variant>', `the kind of return (default: ${byDefault})`).choices([
    'price',
    'total',
    'net',
  ]);
}

/** A small text file that the user named, in whatever encoding their system saved it. */
export async function textOfFile(path: string): Promise<string> {
  const { readText } = await import('../../readers/read-text.js');
  return readText(localFile(path));
}

/** A file that the user named, checked now so that a slip is reported before any database is started. */
export function localFile(path: string): { name: string; path: string } {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Refusal('not-found', `${path}: ${isMissing ? 'there is no such file' : 'it cannot be read'}.`);
  }
  if (statSync(path).isDirectory()) throw new Refusal('bad-input', `${path}: it is a folder, not a file.`);
  return { name: path, path };
}
