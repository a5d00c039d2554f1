import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../catalog/calendars.js';
import { catalogMethodologies } from '../catalog/methodologies.js';
import type { Methodology } from '../domain/methodology/methodology.js';
import { parseMethodology } from '../domain/methodology/parse-methodology.js';
import { type CalendarUsers, definedCalendars, requireCalendarOf } from '../domain/record/calendar-use.js';
import { readText } from '../intake/reading/read-text.js';
import type { SourceFile } from '../intake/reading/source-file.js';
import { Ledger } from '../ledger/ledger.js';

/** Reads a methodology document, and resolves it against the catalog and the ledger. */
@Injectable()
export class MethodologyReader {
  constructor(private readonly ledger: Ledger) {}

  async read(file: SourceFile, record: CalendarUsers, head: number): Promise<Methodology> {
    const defined = await definedCalendars(record.book, head);
    const methodology = parseMethodology(await readText(file), {
      file: file.name,
      calendars: [...new Set([...defined, ...catalogCalendars().map(({ id }) => id)])],
      catalog: catalogMethodologies(),
      requireClass: !(await this.ledger.isSandbox()),
    });
    await requireCalendarOf(record, head, methodology);
    return methodology;
  }
}
