import { basename } from 'node:path';
import type { SourceFile } from '../source/source-file.js';
import { quoted } from '../source/unreadable.js';
import { holdsNumbers, type PartialLayout, sampleOf, specOf, take } from './draft.js';
import { isPlainlyDate } from './header.js';
import { keysOf } from './headings.js';

/** Vendors' files of actions often have no column of types: a column of dividends or of splits says what a row is. */
export function takeActionFields(draft: PartialLayout, file: SourceFile): void {
  const { kind, headings, fields, warnings } = draft;
  const offer = (name: string, aliases: string, fits = (at: number): boolean => holdsNumbers(draft, at)): void => {
    const at = fields.has(name) ? undefined : headings.find(keysOf(aliases));
    if (at !== undefined && fits(at)) take(draft, specOf(kind, name)!, at);
  };
  if (!fields.has('ratio') && ['from', 'to'].every((key) => headings.keys.includes(key))) {
    const isCount = (at: number): boolean => holdsNumbers(draft, at) && !sampleOf(draft, at).some(isPlainlyDate);
    offer('old', 'from', isCount);
    offer('new', 'to', isCount);
  }
  if (!fields.has('new'))
    offer('ratio', 'factor, terms', (at) => !fields.has('id') || sampleOf(draft, at).every((text) => /^\d/.test(text)));
  if (fields.has('type')) return;
  if (!fields.has('amount') && !fields.has('ratio') && !fields.has('new'))
    offer('purpose', 'purpose, subject', () => true);
  if (fields.has('purpose')) return;

  const name = basename(file.name);
  const named = [/dividend|(?<![a-z])divs?(?![a-z])/i, /split/i].map((pattern) => pattern.test(name));
  if (named[0] && !named[1]) offer('amount', 'value, rate');
  const implied = (columns: string[], pattern: RegExp, isNamed: boolean, type: string): string | undefined => {
    const field = columns.map((column) => fields.get(column)).find(Boolean);
    if (!field || pattern.test(field.heading)) return field && type;
    if (isNamed)
      warnings.push(
        `It has no column of types, so ${quoted(field.heading)} was read as a ${type}, as the file's name says.`,
      );
    return isNamed ? type : undefined;
  };
  const isSpecial = /special/i.test(fields.get('amount')?.heading ?? '');
  const amount = implied(['amount'], /div|dps/i, named[0], isSpecial ? 'special_dividend' : 'dividend');
  const ratio = implied(['new', 'ratio'], /split/i, named[1], 'split');
  const isExplained = (amount ?? !fields.has('amount')) && (ratio ?? !(fields.has('new') || fields.has('ratio')));
  if (isExplained && (amount ?? ratio)) draft.impliedTypes = { amount, ratio };
}
