import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../../catalog/calendars.js';
import { catalogEntry } from '../../catalog/entries.js';
import { catalogMethodologies } from '../../catalog/methodologies.js';
import type { IndexDefinition } from '../../domain/calculation/family-rules.js';
import type { Day } from '../../domain/calendar/day.js';
import type { FactBook } from '../../domain/market/fact-book.js';
import { Knowledge } from '../../domain/market/knowledge.js';
import { calendarEvents } from '../../domain/methodology/adoption.js';
import type { Methodology } from '../../domain/methodology/methodology.js';
import { suggestion } from '../../domain/methodology/suggestion.js';
import type { IndexRecord } from '../../domain/record/index-record.js';
import { Refusal } from '../../domain/refusal.js';
import type { UploadedFile } from '../../http/uploads.js';
import { Ledger } from '../../ledger/ledger.js';
import { Records } from '../../ledger/records.js';
import { MethodologyReader } from '../methodology-reader.js';
import type { DocumentRequest } from './reviews.dto.js';

export interface NamedDocument {
  readonly methodology: Methodology;
  /** Where an index was named. */
  readonly index?: IndexDefinition;
  readonly isCatalogEntry: boolean;
  readonly record: IndexRecord;
  readonly knownAt: number;
  /** The ledger's facts, with the calendars that a launch would copy in. */
  readonly book: FactBook;
  readonly knowledge: Knowledge;
}

/** Finds the methodology that a request means: a file, or else an index, or else a catalog entry. */
@Injectable()
export class NamedDocuments {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: Records,
    private readonly reader: MethodologyReader,
  ) {}

  /** For an index, it is the version in force on `day`. */
  async find(request: DocumentRequest, files: readonly UploadedFile[], day: Day): Promise<NamedDocument> {
    const { name } = request;
    if (files.length !== (name === undefined ? 1 : 0))
      throw new Refusal('bad-request', 'Give either a name or one file.');
    const context = await this.context(request);
    const { record, knownAt } = context;
    if (name === undefined) return { ...context, methodology: await this.reader.read(files[0], record.book, knownAt) };

    const launched = record.families.findIndex(name, knownAt);
    if (launched) return { ...context, methodology: launched.family.on(day).methodology, index: launched.index };
    const methodology = catalogEntry(name);
    if (methodology) return { ...context, methodology, isCatalogEntry: true };
    const names = [...record.families.families(knownAt).map(({ id }) => id), ...catalogMethodologies().keys()];
    throw new Refusal(
      'not-found',
      `There is no index, catalog entry or file "${name}". ${suggestion(name, [...new Set(names)])}`,
    );
  }

  /** The same for a document that is resolved already, such as a proposal's. */
  async around(request: DocumentRequest, methodology: Methodology): Promise<NamedDocument> {
    return { ...(await this.context(request)), methodology };
  }

  private async context(request: DocumentRequest): Promise<Omit<NamedDocument, 'methodology'>> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const calendars = calendarEvents(catalogCalendars(), new Map());
    const book = record.book.calendarDefinitions.size > 0 ? record.book : record.book.supposing(knownAt, calendars, []);
    return { record, knownAt, book, knowledge: Knowledge.at(knownAt), isCatalogEntry: false };
  }
}
