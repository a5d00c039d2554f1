import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../catalog/calendars.js';
import { catalogMethodologies } from '../catalog/methodologies.js';
import { Knowledge } from '../domain/market/knowledge.js';
import type { FactBook } from '../domain/market/fact-book.js';
import type { Methodology } from '../domain/methodology/methodology.js';
import { parseMethodology } from '../domain/methodology/parse-methodology.js';
import { readText } from '../intake/reading/read-text.js';
import type { SourceFile } from '../intake/reading/source-file.js';
import { Ledger } from '../ledger/ledger.js';

/** Reads a methodology document, and resolves it against the catalog and the ledger. */
@Injectable()
export class MethodologyReader {
  constructor(private readonly ledger: Ledger) {}

  async read(file: SourceFile, book: FactBook, head: number): Promise<Methodology> {
    const imported = (await book.facts('calendars', Knowledge.at(head))).map(({ subject }) => subject);
    const defined = [...book.calendarDefinitions.keys(), ...catalogCalendars().map(({ id }) => id)];
    return parseMethodology(await readText(file), {
      file: file.name,
      calendars: [...new Set([...defined, ...imported])],
      catalog: catalogMethodologies(),
      requireClass: !(await this.ledger.isSandbox()),
    });
  }
}
