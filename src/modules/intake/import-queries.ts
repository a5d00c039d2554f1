import { Injectable } from '@nestjs/common';
import { Refusal } from '../../domain/base/refusal.js';
import { FactRegister } from '../../domain/facts/fact-register.js';
import { earlierImportOf, retractedImports } from '../../domain/facts/importing/decide-import.js';
import { ImportPreview } from '../../domain/facts/importing/import-preview.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import { readRows } from '../../readers/read-rows.js';
import type { AsOfQuery } from '../http/requests.js';
import { Importer, type ImportOrder } from './importer.js';
import type { ImportPreviewView, ImportView } from './intake.dto.js';

const FACTS_LISTED = 100;

/** The imports that were made, and what another would do. */
@Injectable()
export class ImportQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly importer: Importer,
  ) {}

  async list({ knownAt, asOf = '9999' }: AsOfQuery): Promise<ImportView[]> {
    const known = await this.ledger.resolve(knownAt);
    const { facts } = await this.records.at(known);
    const retracted = retractedImports(facts, known);
    return [...facts.imports.values()]
      .filter(({ position, recordedAt }) => position <= known && recordedAt.slice(0, 10) <= asOf)
      .map(({ data: { id, kind, rows, files, options }, position, recordedAt, actor }) => {
        return {
          id,
          kind,
          rows,
          files: files.map(({ name }) => name),
          options,
          position,
          recordedAt,
          actor,
          retracted: retracted.has(id),
        };
      });
  }

  /** Does all that an import does, its refusals included, and records nothing. */
  async preview(caller: Caller, order: ImportOrder, limit = FACTS_LISTED): Promise<ImportPreviewView> {
    const position = await this.ledger.resolve();
    const { facts, publications } = await this.records.at(position);
    const published = publications.everything().filter((publication) => publication.position <= position);
    const lastPublished = published.reduce((last, { day }) => Math.max(last, day), -Infinity);
    const known = new Set((await facts.facts('securities', Knowledge.at(position))).map(({ subject }) => subject));
    const preview = new ImportPreview(lastPublished, (security) => known.has(security), limit);

    const read = await this.importer.read(caller, facts, position, order);
    const { summary } = await this.importer.decide(caller, facts, position, { ...read, preview });
    const { kind, rows, added, corrected } = summary;
    const warnings = [...summary.warnings];
    let { unchanged } = summary;
    // A file that is passed over changes nothing, whatever it says. The ledger may have moved away from it since.
    for (const file of order.files.filter(({ sha256 }) => !read.files.some((each) => each.sha256 === sha256))) {
      unchanged += (await readRows(kind, file, order.options, () => undefined)).rows;
      warnings.push(...(await this.ifReadAgain(caller, facts, position, { ...order, files: [file], again: true })));
    }
    const recordedAs = order.files.flatMap(
      ({ sha256 }) => earlierImportOf(facts, position, { kind, sha256, options: order.options })?.data.id ?? [],
    );
    return {
      kind,
      position,
      rows,
      new: added,
      unchanged,
      corrected,
      late: preview.late,
      facts: preview.facts,
      recordedAs,
      warnings,
    };
  }

  private async ifReadAgain(
    caller: Caller,
    facts: FactRegister,
    position: number,
    order: ImportOrder,
  ): Promise<string[]> {
    const [{ name }] = order.files;
    try {
      const read = await this.importer.read(caller, facts, position, order);
      const { rows, warnings } = (await this.importer.decide(caller, facts, position, read)).summary;
      return [
        ...warnings,
        ...(rows > 0 ? [`The ledger now differs from ${name} in ${rows} of its rows. --again records them.`] : []),
      ];
    } catch (error) {
      if (error instanceof Refusal) return [`${name} could not be imported again. ${error.message}`];
      throw error;
    }
  }
}
