import { checkedSize } from './formats/bytes.js';
import { encodingOf, textOfFile } from './formats/encoding.js';
import { LIMITS } from './source/limits.js';
import type { SourceFile } from './source/source-file.js';
import { unreadable } from './source/unreadable.js';

/** The text of a document, with no byte-order mark and with `\n` for every line end. */
export async function readText(file: SourceFile): Promise<string> {
  await checkedSize(file, LIMITS.documentBytes);
  const unclear = 'it is not text in a known encoding. Save it as UTF-8';
  // A document takes no --encoding, so the advice that a table gets would mislead.
  const encoding = await encodingOf(file).catch(() => Promise.reject(unreadable(file, unclear)));
  let text = '';
  for await (const piece of textOfFile(file, encoding.name)) text += piece;
  const flaw = text.search(/[\0\ufffd]/);
  if (flaw >= 0) throw unreadable(file, unclear, { row: text.slice(0, flaw).split('\n').length });
  return text;
}
