import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csvLine } from '../../../domain/base/csv.js';
import { hashOf } from '../../../domain/base/proofs/hash.js';
import type { UploadedFile } from '../../http/uploads.js';

/** The demo goes in by the same door as anyone's data: as files. They are kept until `discard`. */
export class DemoFiles {
  private readonly folder = mkdtempSync(join(tmpdir(), 'indexledger-demo-'));
  private count = 0;

  text(name: string, content: string): UploadedFile {
    const path = join(this.folder, String(this.count++));
    writeFileSync(path, content);
    return { name, path, sha256: hashOf(content), size: Buffer.byteLength(content) };
  }

  csv(name: string, rows: readonly Readonly<Record<string, unknown>>[]): UploadedFile {
    const columns = new Set<string>();
    for (const row of rows) for (const column in row) columns.add(column);
    const heading = [...columns];
    return this.text(
      name,
      csvLine(heading) + rows.map((row) => csvLine(heading.map((column) => row[column]))).join(''),
    );
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
