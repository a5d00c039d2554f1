import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../catalog/calendars.js';
import { catalogEntry } from '../catalog/entries.js';
import { catalogMethodologies } from '../catalog/methodologies.js';
import { Audience } from '../domain/access/entitlements.js';
import type { Day } from '../domain/base/calendar/day.js';
import { Refusal } from '../domain/base/refusal.js';
import { suggestion } from '../domain/base/suggestion.js';
import type { Methodology } from '../domain/engine/methodology/methodology.js';
import type { IndexDefinition } from '../domain/engine/settings/family-rules.js';
import type { FactRegister } from '../domain/facts/fact-register.js';
import { Knowledge } from '../domain/facts/knowledge.js';
import { firstUseEvents } from '../domain/record/calendar-use.js';
import type { IndexRecord } from '../domain/record/index-record.js';
import { Ledger } from '../ledger/ledger.js';
import type { SourceFile } from '../readers/source/source-file.js';
import { DraftResolver } from './draft-reader.js';
import { RecordReader } from './record-reader.js';

interface DocumentChoice {
  readonly name?: string;
  readonly knownAt?: string;
}

export interface NamedDocument {
  readonly methodology: Methodology;
  /** Where an index was named. */
  readonly index?: IndexDefinition;
  readonly isCatalogEntry: boolean;
  readonly record: IndexRecord;
  readonly knownAt: number;
  /** The ledger's facts, with the calendars that a launch would copy in. */
  readonly facts: FactRegister;
  readonly knowledge: Knowledge;
}

/** Finds the methodology that a request means: a file, or else an index, or else a catalog entry. */
@Injectable()
export class NamedDocuments {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: DraftResolver,
  ) {}

  /** For an index, it is the version in force on `day`. */
  async find(
    request: DocumentChoice,
    files: readonly SourceFile[],
    day: Day,
    audience?: Audience,
  ): Promise<NamedDocument> {
    const isSeen = (id: string): boolean => audience?.sees(id) ?? true;
    const { name } = request;
    if (files.length !== (name === undefined ? 1 : 0))
      throw new Refusal('bad-request', 'Give either a name or one file.');
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const around = (methodology: Methodology): Promise<NamedDocument> =>
      this.around({ ...request, knownAt: String(knownAt) }, methodology);
    if (name === undefined) return around((await this.reader.read(files[0], record, knownAt)).methodology);

    const launched = record.families.findIndex(name, knownAt);
    if (launched && isSeen(name))
      return { ...(await around(launched.family.on(day).methodology)), index: launched.index };
    const methodology = catalogEntry(name);
    if (methodology) return { ...(await around(methodology)), isCatalogEntry: true };
    const names = [
      ...record.families
        .families(knownAt)
        .map(({ id }) => id)
        .filter(isSeen),
      ...catalogMethodologies().keys(),
    ];
    throw new Refusal(
      'not-found',
      `There is no index, catalog entry or file "${name}". ${suggestion(name, [...new Set(names)])}`,
    );
  }

  /** The same for a document that is resolved already, such as a proposal's. */
  async around(request: DocumentChoice & { market?: string }, methodology: Methodology): Promise<NamedDocument> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const needed = [methodology.calendar, request.market ?? []].flat();
    const facts = record.facts.withCalendars(
      knownAt,
      await firstUseEvents(catalogCalendars(needed), record, knownAt, needed),
    );
    return { methodology, record, knownAt, facts, knowledge: Knowledge.at(knownAt), isCatalogEntry: false };
  }
}
