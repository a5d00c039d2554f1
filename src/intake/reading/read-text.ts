import { readFile } from 'node:fs/promises';
import type { SourceFile } from './source-file.js';

/** The text of a document, with no byte-order mark and with `\n` for every line end. */
export async function readText(file: SourceFile): Promise<string> {
  const bytes = await readFile(file.path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}
