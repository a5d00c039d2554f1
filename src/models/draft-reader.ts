import { Injectable } from '@nestjs/common';
import { catalogCalendarIds } from '../catalog/calendars.js';
import { catalogEditions } from '../catalog/editions.js';
import { catalogMethodologies } from '../catalog/methodologies.js';
import type { ReadMethodology } from '../domain/engine/methodology/adoption.js';
import type { Methodology } from '../domain/engine/methodology/methodology.js';
import { parseMethodology } from '../domain/engine/methodology/parse-methodology.js';
import { SourceDocument } from '../domain/engine/settings/source-document.js';
import { type CalendarUsers, definedCalendars, requireCalendarOf } from '../domain/record/calendar-use.js';
import { Ledger } from '../ledger/ledger.js';
import { readText } from '../readers/read-text.js';
import type { SourceFile } from '../readers/source/source-file.js';

/** Reads a methodology document, and resolves it against the catalog and the ledger. */
@Injectable()
export class DraftResolver {
  constructor(private readonly ledger: Ledger) {}

  async read(file: SourceFile, record: CalendarUsers, head: number): Promise<ReadMethodology> {
    const text = await readText(file);
    const methodology = await this.resolve(text, file.name, record, head);
    const { extends: entry } = new SourceDocument(text, file.name).content;
    const current = typeof entry === 'string' ? catalogEditions.current(entry) : undefined;
    return { methodology, extends: current && { entry: current.entry, edition: current.edition } };
  }

  async resolve(text: string, file: string, record: CalendarUsers, head: number): Promise<Methodology> {
    const defined = await definedCalendars(record.facts, head);
    const methodology = parseMethodology(text, {
      file,
      calendars: [...new Set([...defined, ...catalogCalendarIds()])],
      catalog: catalogMethodologies(),
      requireClass: !(await this.ledger.isSandbox()),
    });
    await requireCalendarOf(record, head, methodology);
    return methodology;
  }
}
