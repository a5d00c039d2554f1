import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { describeBytes, LIMITS, mostUnpackedBytes } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import { damaged, unreadable } from '../source/unreadable.js';

const FORMAT = 'a zip archive or workbook';

/** A zip archive. Its entries are streamed, and their names are never used as paths. */
export class Zip {
  private constructor(
    readonly file: SourceFile,
    private readonly archive: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(file: SourceFile): Promise<Zip> {
    let archive: ZipFile | undefined;
    try {
      archive = await yauzl.openPromise(file.path, { autoClose: false, lazyEntries: true });
      if (archive.entryCount > LIMITS.zipEntries) {
        throw unreadable(file, `it holds more than the limit of ${LIMITS.zipEntries} files`);
      }
      const entries = new Map<string, Entry>();
      let unpacked = 0;
      for await (const entry of archive.eachEntry()) {
        entries.set(entry.fileName, entry);
        unpacked += entry.uncompressedSize;
      }
      // yauzl fails an entry that outgrows its stated size, so the stated sizes can be trusted.
      const limit = mostUnpackedBytes(archive.fileSize);
      if (unpacked > limit)
        throw unreadable(file, `it unpacks to more than the limit of ${describeBytes(limit)} for its size`);
      return new Zip(file, archive, entries);
    } catch (error) {
      archive?.close();
      throw damaged(file, FORMAT, error);
    }
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  sizeOf(name: string): number | undefined {
    return this.entries.get(name)?.uncompressedSize;
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    try {
      const entry = this.entries.get(name);
      if (!entry) throw new Error(`${name} is missing`);
      if (entry.isEncrypted()) throw unreadable(this.file, 'it is protected by a password. Save it without one');
      let checksum = 0;
      for await (const chunk of (await this.archive.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`${name} fails its checksum`);
    } catch (error) {
      throw damaged(this.file, FORMAT, error);
    }
  }

  close(): void {
    this.archive.close();
  }
}
