import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { retractedImports } from '../../domain/facts/importing/decide-import.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import type { AsOfQuery } from '../http/requests.js';
import type { ImportView } from './intake.dto.js';

export class ListImports extends Query<ImportView[]> {
  constructor(readonly request: AsOfQuery) {
    super();
  }
}

@QueryHandler(ListImports)
export class ListImportsHandler implements IQueryHandler<ListImports> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ request: { knownAt, asOf = '9999' } }: ListImports): Promise<ImportView[]> {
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
}
