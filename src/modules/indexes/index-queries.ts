import { Injectable } from '@nestjs/common';
import { END_OF_TIME, formatDay, parseDay } from '../../domain/base/calendar/day.js';
import { Refusal } from '../../domain/base/refusal.js';
import { nameOfUnderlying, underlyingsOf } from '../../domain/engine/settings/strategy.js';
import { constituentsOf } from '../../domain/engine/state/constituents.js';
import { digestOf } from '../../domain/engine/state/digest.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf, officialLevel } from '../../domain/engine/state/figures.js';
import { wordedFlag } from '../../domain/engine/state/flags.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import { Ledger } from '../../ledger/ledger.js';
import { IndexDayReader } from '../../models/index-day-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import { ChangeQueries } from '../governance/changes/change-queries.js';
import type { IndexesQuery, IndexView, StateQuery, StateView } from './queries.dto.js';

/** The list of indexes, and the state of one at a close. */
@Injectable()
export class IndexQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly changes: ChangeQueries,
    private readonly reader: IndexDayReader,
  ) {}

  async list(request: IndexesQuery): Promise<IndexView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const { families, publications, facts } = await this.records.at(knownAt);
    const asOf = request.asOf ? parseDay(request.asOf) : END_OF_TIME;
    const listed = request.family ? [families.index(request.family, knownAt).family] : families.families(knownAt);
    const views: IndexView[] = [];
    for (const family of listed) {
      const last = publications.official(family.id, knownAt).findLast(({ day }) => day <= asOf);
      const figures = last && figuresOf((await facts.bodies.read([last.bodies.figures]))[0]);
      const { indexes, currency } = (last ? family.on(last.day) : family.versions[0]).methodology;
      indexes.forEach(({ id, name }, i) => {
        const level = figures?.[i * FIGURES_PER_INDEX + FIGURE.price] ?? null;
        views.push({ id, name, family: family.id, currency, date: last?.date ?? null, level });
      });
    }
    return views;
  }

  /** How each member voted is not public, so only staff get `showsVotes`. */
  async state(id: string, request: StateQuery, showsVotes = false): Promise<StateView> {
    const { view = 'published', top } = request;
    const { record, knownAt, family, chain, place, replay } = await this.reader.day(id, request);
    const publication = record.publicationOf(chain[place]);
    const flags = publication?.flags ?? (await replay.calculate(chain, place)).journal.flags;
    const state = await replay.stateAfter(chain, place);

    const date = formatDay(state.day);
    const digest = digestOf(state);
    if (publication && publication.digest !== digest) {
      throw new Refusal('damaged-ledger', `The replay of ${family.id} on ${date} differs from its record. Run verify.`);
    }
    const { version, hash, effective, proposal, launched, methodology } = family.on(state.day);
    const at = methodology.indexes.findIndex((index) => index.id === id);
    if (at < 0) throw new Refusal('not-found', `${id} was not an index of ${family.id} on ${date}.`);
    const figure = (name: keyof typeof FIGURE): number => state.figures[at * FIGURES_PER_INDEX + FIGURE[name]];
    const constituents = constituentsOf(state, methodology.indexes[at]);
    const shown = constituents.slice(0, top);
    const keys = new Set(shown.map(({ security }) => security));
    const descriptions = await record.facts.descriptions(state.day, Knowledge.at(knownAt), keys);

    return {
      index: id,
      name: methodology.indexes[at].name,
      family: family.id,
      date,
      view,
      knownAt,
      sandbox: record.ledger.mode === 'sandbox',
      backTested: date < launched,
      currency: methodology.currency,
      level: figure('price'),
      official: Number(officialLevel(figure('price'), methodology.decimals)),
      total: figure('total'),
      net: figure('net'),
      value: figure('value'),
      divisor: figure('divisor'),
      strategy: methodology.strategy && {
        kind: methodology.strategy.kind,
        underlyings: underlyingsOf(methodology.strategy).map(nameOfUnderlying),
      },
      digest,
      methodology: {
        ...{ version, hash, effective, proposal },
        ...(showsVotes && (await this.changes.approval(proposal, knownAt))),
      },
      clientAdministered: methodology.governance.administrator === 'client',
      ceases: family.ceases,
      publication:
        publication && view === 'published'
          ? {
              position: publication.position,
              recordedAt: publication.recordedAt,
              actor: publication.actor,
              manifest: publication.manifest,
            }
          : undefined,
      flags: flags.map(wordedFlag),
      members: constituents.length,
      constituents: shown.map(({ security, currency, close, shares, fx, weight, carried, fxCarried }) => {
        const { name = '', country = '' } = descriptions.get(security)?.value ?? {};
        return { security, name, country, currency, close, shares, fx, weight, carried, fxCarried };
      }),
    };
  }
}
