import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import type { SourceFile } from '../source/source-file.js';
import { quoted, unreadable } from '../source/unreadable.js';
import { bytesAt, chunksOf, startsWith } from './bytes.js';

export interface Encoding {
  readonly name: string;
  /** Present when the file does not say, and the encoding was judged from its words. */
  readonly warning?: string;
}

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const BYTE_ORDER_MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
] as const;

const USUAL_CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251'];
const SAMPLE_WORDS = 500;
/** On chardet's scale of 100. */
const CONFIDENT = 60;
const ENOUGH_BYTES = 40;

/** What Western text does not hold: a sign inside a word, a capital after a small letter, or a run of accents. */
const NOT_WESTERN =
  /\p{L}[^\p{L}\0-\x7f’´–—·\xa0\xad]+\p{L}|\p{Ll}[À-ÞŠŒŽŸ]|[À-ÿ]{4}|[£¥³¹¿]\p{L}{2}|[\ufffd‚ƒˆ‡‹¤¨¯¸]/u;

export async function encodingOf(file: SourceFile, stated?: string): Promise<Encoding> {
  const head = await bytesAt(file, 0, 4096);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(head, mark));
  if (marked) return { name: marked[1] };
  if (stated !== undefined) return { name: await knownEncoding(file, stated) };
  const wide = unmarkedUtf16(head);
  if (wide) return { name: wide };
  const words = await wordsOutsideUtf8(file);
  return words.length === 0 ? { name: 'utf-8' } : codePageOf(file, words);
}

async function knownEncoding(file: SourceFile, stated: string): Promise<string> {
  const name = stated.trim().toLowerCase();
  const { default: iconv } = await import('iconv-lite');
  if (/^utf-?8(-sig)?$/.test(name)) return 'utf-8';
  if (!/^(base64|hex)$/.test(name) && iconv.encodingExists(name)) return name;
  throw unreadable(file, `--encoding ${quoted(stated)} is unknown. Examples are utf-8, utf-16le and windows-1250`);
}

/** Digits and delimiters have a zero for every other byte in UTF-16, and no other text holds zeros. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A sample of the words that are not UTF-8. None, if the file is UTF-8 with at most some damage. */
async function wordsOutsideUtf8(file: SourceFile): Promise<Buffer[]> {
  const foreign: Buffer[] = [];
  let valid = 0;
  let rest: Buffer = Buffer.alloc(0);
  const examine = (bytes: Buffer): void => {
    if (isAscii(bytes)) return;
    if (isUtf8(bytes)) return void (valid += SAMPLE_WORDS);
    for (const word of bytes.toString('latin1').match(/[@-~\x80-\xff]{1,200}/g) ?? []) {
      const spelling = Buffer.from(word, 'latin1');
      if (isAscii(spelling)) continue;
      if (isUtf8(spelling)) valid++;
      else if (foreign.push(spelling) >= SAMPLE_WORDS) return;
    }
  };
  for await (const chunk of chunksOf(file)) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const whole = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    examine(bytes.subarray(0, whole));
    rest = Buffer.from(bytes.subarray(whole));
    if (foreign.length >= SAMPLE_WORDS) break;
  }
  examine(rest);
  return valid >= foreign.length ? [] : foreign;
}

async function codePageOf(file: SourceFile, words: Buffer[]): Promise<Encoding> {
  const { default: iconv } = await import('iconv-lite');
  const example = (name: string): string => quoted(iconv.decode(words[0].subarray(0, 24), name));
  const guessed = (name: string): Encoding => ({
    name,
    warning: `It is not UTF-8, and was read as ${name}, which gives ${example(name)}. If that is wrong, give --encoding.`,
  });
  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from(' ')]));
  if (!NOT_WESTERN.test(iconv.decode(sample, 'windows-1252'))) return guessed('windows-1252');

  const { analyse } = await import('chardet');
  const likely = analyse(sample).filter(({ name }) => !name.startsWith('UTF') && iconv.encodingExists(name));
  const isEnough = sample.length >= ENOUGH_BYTES;
  if (isEnough && likely[0]?.confidence >= CONFIDENT && likely[0].confidence > (likely[1]?.confidence ?? 0)) {
    return guessed(likely[0].name.toLowerCase());
  }
  const readings = [...new Set([...likely.slice(0, 2).map(({ name }) => name.toLowerCase()), ...USUAL_CODE_PAGES])].map(
    (name) => `${example(name)} in ${name}`,
  );
  throw unreadable(
    file,
    `it is not UTF-8, and its code page is unclear: one word is ${readings.join(', ')}. Give --encoding`,
  );
}

/** The file's text in pieces, with no byte-order mark and with `\n` for every line end. */
export async function* textOfFile(
  file: SourceFile,
  encoding: string,
  onBytes?: (done: number) => void,
): AsyncGenerator<string> {
  const decoder =
    encoding === 'utf-8' ? new StringDecoder('utf8') : (await import('iconv-lite')).default.getDecoder(encoding);
  let [done, afterReturn, afterPlain] = [0, false, false];
  for await (const chunk of chunksOf(file)) {
    const isPlain: boolean = encoding === 'utf-8' && isAscii(chunk);
    // After ASCII the decoder holds no part of a character, so it can be passed by.
    let text = isPlain && afterPlain ? chunk.toString('latin1') : decoder.write(chunk);
    afterPlain = isPlain;
    if (done === 0 && text.startsWith('\ufeff')) text = text.slice(1);
    if (afterReturn && text.startsWith('\n')) text = text.slice(1);
    afterReturn = text.endsWith('\r');
    yield text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    done += chunk.length;
    onBytes?.(done);
  }
  yield decoder.end() ?? '';
}

/** Why a decoded text cannot be trusted, if it cannot. Decoders put U+FFFD for bytes that mean nothing to them. */
export function undecoded(text: string): string | undefined {
  return text.includes('\ufffd')
    ? 'holds bytes that are not text in the encoding of the rest. Give --encoding, or save it as UTF-8'
    : undefined;
}
