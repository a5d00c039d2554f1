import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { BEGINNING, type Day, parseDay } from '../domain/base/calendar/day.js';
import type { Recorded } from '../domain/base/events/event.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import { Refusal } from '../domain/base/refusal.js';
import { FIGURES_PER_INDEX } from '../domain/engine/state/figures.js';
import type { DayPublished } from '../domain/record/publication.js';
import { Database } from '../ledger/database/database.js';
import { type Projection, Projections } from '../ledger/projections.js';

/** One figure of one index on a published day. */
export interface PublishedFigure {
  readonly day: Day;
  readonly version: number;
  readonly figure: number;
  /** As JSON, and only if asked for. */
  readonly rates: string | null;
}

export interface FigureRequest {
  readonly family: string;
  readonly knownAt: number;
  /** Where the index stands in each methodology version that has it, by version. */
  readonly places: ReadonlyMap<number, number>;
  readonly offset: number;
  readonly first: Day;
  readonly last: Day;
  readonly withRates: boolean;
}

/** A row in the form in which `verify` compares it with its event. */
export interface ProjectedPublication {
  readonly position: number;
  readonly family: string;
  readonly day: Day;
  readonly version: number;
  readonly backTested: boolean;
  readonly supersededAt: number | null;
  readonly rates: string;
  readonly figures: Hash;
}

/** Null throughout if there are no days. */
type FigureColumns = { days: Day[] | null; versions: number[]; rates: string[] | null; bytes: Buffer };

const DOUBLE_BYTES = 8;

/** The published levels, arranged so that ten years of one index are read without reading its family's others. */
@Injectable()
export class PublicationsProjection implements Projection<DayPublished>, OnModuleInit {
  readonly name = 'publications';
  readonly types = ['DayPublished'] as const;

  constructor(
    private readonly database: Database,
    private readonly projections: Projections,
  ) {}

  onModuleInit(): void {
    this.projections.register(this);
  }

  async apply(events: readonly Recorded<DayPublished>[], manager: EntityManager): Promise<void> {
    const rows = events.map(({ position, data }) => ({
      position,
      family: data.family,
      day: parseDay(data.date),
      previous: data.manifest.previous === null ? BEGINNING : parseDay(data.manifest.previous),
      version: data.manifest.methodology.version,
      back_tested: data.backTested,
      rates: JSON.stringify(data.rates),
      body: data.bodies.figures,
    }));
    const source = `json_to_recordset($1) AS new (position bigint, family text, day integer, previous integer,
                                                  version integer, back_tested boolean, rates text, body text)`;
    const copied = await manager.query<{ position: string }[]>(
      `INSERT INTO publications (position, family, day, version, back_tested, rates, figures)
       SELECT position, family, day, version, back_tested, rates, content FROM ${source}
       JOIN blobs ON hash = decode(body, 'hex') WHERE sha256(content) = hash RETURNING position`,
      [JSON.stringify(rows)],
    );
    const lost = rows.find(
      ({ position }, i) => copied.length < rows.length && Number(copied[i]?.position) !== position,
    );
    if (lost) throw new Refusal('damaged-ledger', `A body near position ${lost.position} is damaged. Run verify.`);
    await manager.query(
      `UPDATE publications SET superseded_at = replaced.at
       FROM (SELECT old.position, min(new.position) AS at FROM ${source} JOIN publications AS old
               ON old.family = new.family AND old.day > new.previous AND old.position < new.position
             WHERE old.superseded_at IS NULL GROUP BY old.position) AS replaced
       WHERE publications.position = replaced.position`,
      [JSON.stringify(rows)],
    );
  }

  async clear(manager: EntityManager): Promise<void> {
    await manager.query('DELETE FROM publications');
  }

  /** One figure for each day of the official record, oldest first. */
  async figures({
    family,
    knownAt,
    places,
    offset,
    first,
    last,
    withRates,
  }: FigureRequest): Promise<PublishedFigure[]> {
    await this.projections.catchUp(this, knownAt);
    const starts = [...places.values()].map((place) => (place * FIGURES_PER_INDEX + offset) * DOUBLE_BYTES + 1);
    // As one row, since thousands take longer to send and read than to find. Aggregates all see one order of rows.
    const [found] = await this.database.query<FigureColumns>(
      `SELECT json_agg(day) AS days, json_agg(version) AS versions, json_agg(rates) FILTER (WHERE $7) AS rates,
              string_agg(substring(figures FROM start FOR ${DOUBLE_BYTES}), '') AS bytes
       FROM publications JOIN unnest($5::integer[], $6::integer[]) AS place (version, start) USING (version)
       WHERE family = $1 AND position <= $2 AND (superseded_at IS NULL OR superseded_at > $2) AND day BETWEEN $3 AND $4`,
      [family, knownAt, first, last, [...places.keys()], starts, withRates],
    );
    if (found.days === null) return [];
    const { days, versions, rates, bytes } = found;
    if (bytes.length !== days.length * DOUBLE_BYTES) {
      throw new Refusal('damaged-ledger', `The projection of ${family}'s levels is damaged. Run rebuild.`);
    }
    return days
      .map((day, i) => ({
        day,
        version: versions[i],
        rates: rates?.[i] ?? null,
        figure: bytes.readDoubleLE(i * DOUBLE_BYTES),
      }))
      .sort((a, b) => a.day - b.day);
  }

  /** Every row, and the position through which they are complete, as of one moment. */
  async contents(): Promise<{ through: number; rows: ProjectedPublication[] }> {
    const [contents] = await this.database.query<{ through: number; rows: ProjectedPublication[] }>(
      `SELECT coalesce((SELECT position::float8 FROM cursors WHERE name = $1), 0) AS through,
              coalesce(json_agg(json_build_object('position', position, 'family', family, 'day', day, 'version', version,
                'backTested', back_tested, 'supersededAt', superseded_at, 'rates', rates,
                'figures', encode(pg_catalog.sha256(figures), 'hex')) ORDER BY position), '[]') AS rows
       FROM publications`,
      [this.name],
    );
    return contents;
  }
}
