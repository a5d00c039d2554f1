import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'saxen';
import { LIMITS } from '../source/limits.js';
import { damaged, unreadable } from '../source/unreadable.js';
import { requireShortCell } from './table.js';
import type { Zip } from './zip.js';

/** Names come without their namespace prefixes, which differ from one writer to the next. */
export interface XmlHandler {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what the element held, if it held no other element. */
  close?(name: string, text: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Streams one XML part of a workbook, pausing after each piece with the fraction done. No entity is ever defined. */
export async function* streamXml(zip: Zip, part: string, handler: XmlHandler): AsyncGenerator<number> {
  const [parser, decoder] = [new Parser(), new StringDecoder('utf8')];
  let [text, depth, sinceTag, done] = ['', 0, 0, 0];
  parser.on('openTag', (name, attributes, decode) => {
    if (++depth > LIMITS.nesting)
      throw unreadable(zip.file, `it is nested deeper than the limit of ${LIMITS.nesting} levels`);
    [text, sinceTag] = ['', 0];
    handler.open?.(localName(name), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? Object.entries(all).find(([key]) => localName(key) === wanted)?.[1];
      return value && decode(value);
    });
  });
  parser.on('text', (more, decode) => (text += decode(more)));
  parser.on('cdata', (more) => (text += more));
  parser.on('closeTag', (name) => {
    depth--;
    handler.close?.(localName(name), text);
    text = '';
  });
  try {
    for await (const chunk of zip.read(part)) {
      sinceTag += chunk.length;
      if (sinceTag > LIMITS.rowCharacters) requireShortCell(zip.file, sinceTag);
      parser.write(decoder.write(chunk).replace(done === 0 ? /^\ufeff/ : /^$/, ''));
      yield (done += chunk.length) / (zip.sizeOf(part) ?? done);
    }
    parser.end();
  } catch (error) {
    throw damaged(zip.file, 'a workbook', error);
  }
}

export async function readXml(zip: Zip, part: string, handler: XmlHandler): Promise<void> {
  const pieces = streamXml(zip, part, handler);
  while (!(await pieces.next()).done);
}
