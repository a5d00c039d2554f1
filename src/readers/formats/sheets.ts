import type { SourceFile } from '../source/source-file.js';
import { few, quoted, unreadable } from '../source/unreadable.js';

/** The sheet that was asked for, or else every visible one. */
export function chosenSheets<Sheet extends { name: string; hidden: boolean }>(
  file: SourceFile,
  sheets: readonly Sheet[],
  wanted?: string,
): Sheet[] {
  let chosen = sheets.filter(({ hidden }) => !hidden);
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    chosen = [named ?? sheets[Number(wanted) - 1]].filter(Boolean);
  }
  if (chosen.length === 0) {
    const missing = wanted === undefined ? 'visible sheet' : `sheet ${quoted(wanted)}`;
    throw unreadable(
      file,
      `it has no ${missing}. --sheet may be one of: ${few(
        sheets.map(({ name }) => name),
        20,
      )}`,
    );
  }
  return chosen;
}
