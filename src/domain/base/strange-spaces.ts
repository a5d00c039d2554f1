const NAMES: ReadonlyMap<string, string> = new Map([
  ['\u00a0', 'a no-break space'],
  ['\u202f', 'a narrow no-break space'],
  ['\u200b', 'a zero-width space'],
  ['\u3000', 'a full-width space'],
]);

/** Names the first character that looks like a space and is none, as text pasted from a web page often has. */
export function strangeSpaceIn(text: string): string | undefined {
  const [found] = /[\u00a0\u2000-\u200b\u202f\u3000]/.exec(text) ?? [];
  const code = found?.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return found && `${NAMES.get(found) ?? 'a typographic space'} (U+${code})`;
}
