import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export function fixture(...parts) {
  return join(resolve(__dirname, '../fixtures'), ...parts);
}

/** The rows of a CSV file that has no quoted cells. */
export function readCsv(path): Record<string, string>[] {
  const [heading, ...lines] = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const names = heading.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, i) => [names[i], cell])));
}

/** CSV text from lines that are indented, or parted by semicolons. */
export function csv(text) {
  return `${text
    .trim()
    .split(/\s*[\n;]\s*/)
    .join('\n')}\n`;
}

export function expectClose(actual, expected, tolerance = 1e-12) {
  if (!(Math.abs(actual - expected) <= tolerance * Math.abs(expected))) expect(actual).toBe(expected);
}

/** Compares two sets of levels by date. */
export function expectSameLevels(actual, expected, tolerance = 1e-12) {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  const apart = Object.keys(expected).filter((date) => !(Math.abs(actual[date] / expected[date] - 1) <= tolerance));
  expect(apart.map((date) => [date, actual[date]])).toEqual(apart.map((date) => [date, expected[date]]));
}
