import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { describeBytes, LIMITS, mostUnpackedBytes } from '../source/limits.js';
import type { ReadOptions } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { damaged, few, unreadable } from '../source/unreadable.js';
import { bytesAt, checkedSize, startsWith } from './bytes.js';
import { DelimitedTable, DELIMITERS } from './delimited.js';
import { encodingOf, textOfFile } from './encoding.js';
import type { SourceTable } from './table.js';

/** The tables that a file may be: one for each sheet of a workbook, or for each likely delimiter of a text. */
export interface Opened {
  readonly tables: readonly SourceTable[];
  readonly warnings: readonly string[];
}

type Use<T> = (opened: Opened) => Promise<T>;

/** Files that people mistake for tables, by their first bytes. */
const OTHER_FORMATS = [
  ['%PDF', 'a PDF'],
  ['\x28\xb5\x2f\xfd', 'packed with zstd'],
  ['BZh91AY', 'packed with bzip2'],
  ['\xfd7zXZ', 'packed with xz'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['ARROW1', 'an Arrow file'],
] as const;

/** JSON below comments is opened as JSON, so that its refusal can name them. */
const LEADING_COMMENTS = /^(?:(?:\/\/|#).*\s*|\/\*[^]*?\*\/\s*){1,20}/;

const START_CHARACTERS = 50_000;

const ADVICE = 'Save it as CSV, xlsx, JSON or Parquet';

/** A gzipped workbook is packed twice, and nothing real is packed more. */
const MOST_WRAPPINGS = 2;

/** Opens a file by what it holds, never by its name, and tidies up once `use` is done. */
export async function withTables<T>(file: SourceFile, options: ReadOptions, use: Use<T>, wrappings = 0): Promise<T> {
  const size = await checkedSize(file, LIMITS.fileBytes);
  const head = await bytesAt(file, 0, 8);
  const unpack = async (write: (path: string) => Promise<void>): Promise<T> => {
    if (wrappings >= MOST_WRAPPINGS)
      throw unreadable(file, `it is packed more than ${MOST_WRAPPINGS} times over. Unpack it first`);
    const folder = await mkdtemp(join(tmpdir(), 'indexledger-unpacked-'));
    try {
      const path = join(folder, 'content');
      await write(path);
      return await withTables({ name: file.name, path }, options, use, wrappings + 1);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };

  if (startsWith(head, '\x1f\x8b')) return unpack((path) => gunzip(file, mostUnpackedBytes(size), path));
  if (startsWith(head, 'PAR1')) {
    const { openParquet } = await import('./parquet.js');
    return use({ tables: [await openParquet(file, size)], warnings: [] });
  }
  if (startsWith(head, 'PK\x03\x04')) {
    const [{ Zip }, { openWorkbook, WORKBOOK_PART }] = await Promise.all([import('./zip.js'), import('./workbook.js')]);
    const zip = await Zip.open(file);
    try {
      if (zip.names.includes(WORKBOOK_PART))
        return await use({ tables: await openWorkbook(zip, options.sheet), warnings: [] });
      const names = zip.names.filter((name) => !name.endsWith('/') && !name.startsWith('__MACOSX/'));
      if (names.length !== 1)
        throw unreadable(file, `it is neither an xlsx workbook nor an archive of one file: it holds ${few(names, 4)}`);
      return await unpack((path) => pipeline(zip.read(names[0]), createWriteStream(path)));
    } finally {
      zip.close();
    }
  }
  if (startsWith(head, '\xd0\xcf\x11\xe0')) return use(await openOld(file, size, options));
  const other = OTHER_FORMATS.find(([signature]) => startsWith(head, signature));
  if (other) throw unreadable(file, `it is ${other[1]}. ${ADVICE}`);
  return use(await openText(file, size, options));
}

async function openOld(file: SourceFile, size: number, { sheet }: ReadOptions): Promise<Opened> {
  const { openOldWorkbook } = await import('./old-workbook.js');
  return { tables: await openOldWorkbook(file, size, sheet), warnings: [] };
}

async function gunzip(file: SourceFile, limit: number, path: string): Promise<void> {
  async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of chunks) {
      if ((size += chunk.length) > limit)
        throw unreadable(file, `it unpacks to more than the limit of ${describeBytes(limit)} for its size`);
      yield chunk;
    }
  }
  await pipeline(
    createReadStream(file.path),
    createGunzip({ chunkSize: 1 << 18 }),
    bounded,
    createWriteStream(path),
  ).catch((error: NodeJS.ErrnoException) => {
    throw error.code?.startsWith('Z_') ? damaged(file, 'gzip', error) : error;
  });
}

async function openText(file: SourceFile, size: number, options: ReadOptions): Promise<Opened> {
  const encoding = await encodingOf(file, options.encoding);
  const warnings = encoding.warning ? [encoding.warning] : [];
  let start = '';
  for await (const text of textOfFile(file, encoding.name))
    if ((start = (start + text).trimStart()).length >= START_CHARACTERS) break;

  if (start.startsWith('<') && start.includes('urn:schemas-microsoft-com:office:spreadsheet'))
    return openOld(file, size, options);
  if (/^<[!?a-z]/i.test(start) && /<(html|\?xml|!doctype|table)/i.test(start)) {
    throw unreadable(file, `it is a web page or XML, as a failed download often is. ${ADVICE}`);
  }
  if (/^(\{\s*["}]|\[\s*([[\]{]|"[^"]*"\s*,))/.test(start.replace(LEADING_COMMENTS, ''))) {
    const { openJson } = await import('./json.js');
    return { tables: [await openJson(file, size, encoding.name)], warnings };
  }
  const stated = /^"?sep=([^\n"])/i.exec(start)?.[1];
  const likely = stated ? [stated] : Object.keys(DELIMITERS).filter((mark) => mark === ',' || start.includes(mark));
  return { tables: likely.map((delimiter) => new DelimitedTable(file, size, encoding.name, delimiter)), warnings };
}
