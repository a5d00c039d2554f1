import { Injectable } from '@nestjs/common';
import { catalogCalendars } from '../../catalog/calendars.js';
import { type Day, END_OF_TIME } from '../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import type { NewEvent } from '../../domain/base/events/event.js';
import { Refusal } from '../../domain/base/refusal.js';
import { type CalendarRecorded, type ImportedFile, MadeFacts } from '../../domain/facts/fact-events.js';
import type { FactRegister } from '../../domain/facts/fact-register.js';
import {
  decideImport,
  earlierImportOf,
  type ImportDecision,
  type StagedImport,
  stagingFor,
} from '../../domain/facts/importing/decide-import.js';
import { RowIdentifier } from '../../domain/facts/importing/identify-rows.js';
import { SecurityResolver } from '../../domain/facts/importing/security-resolver.js';
import type { FactKind } from '../../domain/facts/input-rows.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import { describeStrayDay, firstStrayDay } from '../../domain/facts/stray-dates.js';
import { calendarsInFacts, firstUseEvents, newerCalendars } from '../../domain/record/calendar-use.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import type { PackedBody } from '../../ledger/write-bodies.js';
import { RecordReader } from '../../models/record-reader.js';
import { type OnRow, type ReadingHooks, readRows } from '../../readers/read-rows.js';
import type { ReadOptions } from '../../readers/source/read-options.js';
import type { UploadedFile } from '../http/uploads.js';
import type { ImportSummary } from './intake.dto.js';
import { packFile } from './pack-file.js';

export interface ImportOrder {
  readonly kind: FactKind;
  readonly files: readonly UploadedFile[];
  readonly options: ReadOptions;
  /** Whether to read a file even though it has been recorded before. */
  readonly again: boolean;
  /** The open case for which these corrections are supplied. */
  readonly case?: string;
  /** Whether they come from a stream, so that a run of late ones shares a case. */
  readonly streamed?: boolean;
}

/** An import whose files have been read. It can be decided against the ledger any number of times. */
export interface ReadImport extends StagedImport {
  readonly stored: readonly PackedBody[];
  readonly warnings: readonly string[];
}

export interface DecidedImport extends MadeFacts {
  /** The supplied files, unless they add nothing. */
  readonly stored: readonly PackedBody[];
  readonly summary: ImportSummary;
}

/** The two halves of an import: reading files, which is slow, and deciding what they add, which may be repeated. */
@Injectable()
export class Importer {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async read(caller: Caller, facts: FactRegister, head: number, order: ImportOrder): Promise<ReadImport> {
    const { kind, options } = order;
    const staging = stagingFor(kind);
    const files: ImportedFile[] = [];
    const stored: PackedBody[] = [];
    const warnings: string[] = [];
    const people = new SecurityResolver(await facts.facts('securities', Knowledge.at(head)));
    const identifier = new RowIdentifier(kind, people, options.skip?.includes('unknown-security'));
    let rowOffset = 0;
    for (const file of order.files) {
      const { name, sha256, size } = file;
      const earlier = order.again ? undefined : earlierImportOf(facts, head, { kind, sha256, options });
      if (earlier) {
        warnings.push(`${name} was recorded as ${earlier.data.id}, so it is passed over. --again reads it anew.`);
        continue;
      }
      let lastLine = 0;
      const onRow: OnRow<FactKind> = (row, line, namedBy) => {
        lastLine = Math.max(lastLine, line);
        const known = identifier.identify(row, namedBy, name, line);
        if (known) staging.add(known, rowOffset + line);
      };
      const hooks: ReadingHooks = {
        onBytes: (done, total) => caller.progress(`Reading ${name}`, done, total),
        takeBlock: (block, namedBy) => {
          if (!staging.addBlock || !identifier.areKeys(block.names, namedBy)) return false;
          lastLine = block.firstLine + block.count - 1;
          staging.addBlock(block, rowOffset + block.firstLine);
          return true;
        },
      };
      const [reading, parts] = await Promise.all([readRows(kind, file, options, onRow, hooks), packFile(file)]);
      if (reading.doubt)
        throw new Refusal('bad-input', `${name}: ${reading.doubt}`, [{ file: name, cause: reading.doubt }]);
      files.push({ name, sha256, size, rowOffset, parts: parts.length });
      stored.push(...parts);
      warnings.push(...reading.warnings.map((warning) => `${name}: ${warning}`));
      rowOffset += lastLine;
    }
    identifier.faults.refuse('bad-input', `The import of ${kind} is refused, and nothing was recorded:`);
    warnings.push(...identifier.warnings);
    return { kind, staging, files, options, fileParts: stored.map(({ hash }) => hash), stored, warnings };
  }

  async decide(caller: Caller, facts: FactRegister, head: number, read: ReadImport): Promise<DecidedImport> {
    const { kind, warnings } = read;
    const lastPriceDay = (await this.ledger.isSandbox()) ? END_OF_TIME : dayOfInstant(caller.now);
    const { id, tally, events, bodies, warnings: doubts = [] } = await decideImport(facts, head, read, lastPriceDay);
    const calendars = await this.calendarsFor(facts, head, kind, { events, bodies });
    const copied = calendars.map(
      ({ data }) => `The calendar ${data.id} is copied in from the catalog, as this is its first use.`,
    );
    return {
      events: [...events, ...calendars],
      bodies,
      stored: id === null ? [] : read.stored,
      summary: {
        id,
        kind,
        rows: tally.added + tally.corrected,
        ...tally,
        case: null,
        warnings: [...warnings, ...doubts, ...strayPrices(facts, read, dayOfInstant(caller.now)), ...copied],
      },
    };
  }

  /** The catalog's calendars that an import is the first to use. */
  private async calendarsFor(
    facts: FactRegister,
    head: number,
    kind: FactKind,
    { events, bodies }: Pick<ImportDecision, 'events' | 'bodies'>,
  ): Promise<NewEvent<CalendarRecorded>[]> {
    if (events.length === 0 || (kind !== 'securities' && kind !== 'calendars')) return [];
    const needed = await calendarsInFacts(facts.supposing(head, events, bodies), head + events.length);
    const newer = newerCalendars(catalogCalendars([...needed]), facts, head);
    if (newer.length === 0) return [];
    // In a run, `head` lies beyond the ledger's last position.
    const families = await this.records.families(await this.ledger.resolve());
    return firstUseEvents(newer, { facts, families }, head, [...needed]);
  }
}

/** Only a sandbox gets this far with prices in the future. */
function strayPrices(facts: FactRegister, { staging }: ReadImport, today: Day): string[] {
  const staged = staging.days?.() ?? [];
  if (!staged.some((day) => day > today)) return [];
  const days = [...new Set([...facts.batches.days('prices', today, END_OF_TIME), ...staged])].sort((a, b) => a - b);
  const first = firstStrayDay(days, today) ?? END_OF_TIME;
  const stray = days.find((day) => day >= first && staged.includes(day));
  return stray === undefined ? [] : [`Some ${describeStrayDay(stray, today)}.`];
}
