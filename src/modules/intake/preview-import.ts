import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { ImportPreview } from '../../domain/facts/importing/import-preview.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import { readRows } from '../../readers/read-rows.js';
import { Importer, type ImportOrder } from './importer.js';
import type { ImportPreviewView } from './intake.dto.js';

const FACTS_LISTED = 100;

/** Does all that an import does, its refusals included, and records nothing. */
export class PreviewImport extends Query<ImportPreviewView> {
  constructor(
    readonly caller: Caller,
    readonly order: ImportOrder,
    readonly limit = FACTS_LISTED,
  ) {
    super();
  }
}

@QueryHandler(PreviewImport)
export class PreviewImportHandler implements IQueryHandler<PreviewImport> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly importer: Importer,
  ) {}

  async execute({ caller, order, limit }: PreviewImport): Promise<ImportPreviewView> {
    const position = await this.ledger.resolve();
    const { facts, publications } = await this.records.at(position);
    const published = publications.everything().filter((publication) => publication.position <= position);
    const lastPublished = published.reduce((last, { day }) => Math.max(last, day), -Infinity);
    const known = new Set((await facts.facts('securities', Knowledge.at(position))).map(({ subject }) => subject));
    const preview = new ImportPreview(lastPublished, (security) => known.has(security), limit);

    const read = await this.importer.read(caller, facts, position, order);
    const { summary } = await this.importer.decide(caller, facts, position, { ...read, preview });
    const { kind, rows, added, corrected, warnings } = summary;
    let { unchanged } = summary;
    // A file that is passed over changes nothing, whatever it says.
    for (const file of order.files.filter(({ sha256 }) => !read.files.some((each) => each.sha256 === sha256))) {
      unchanged += (await readRows(kind, file, order.options, () => undefined)).rows;
    }
    return {
      kind,
      position,
      rows,
      new: added,
      unchanged,
      corrected,
      late: preview.late,
      facts: preview.facts,
      warnings,
    };
  }
}
