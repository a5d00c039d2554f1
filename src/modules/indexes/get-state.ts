import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, formatDay, parseDay } from '../../domain/base/calendar/day.js';
import { Refusal } from '../../domain/base/refusal.js';
import { Replay } from '../../domain/engine/replay/replay.js';
import { constituentsOf } from '../../domain/engine/state/constituents.js';
import { digestOf } from '../../domain/engine/state/digest.js';
import { FIGURE, FIGURES_PER_INDEX, officialLevel } from '../../domain/engine/state/figures.js';
import { wordedFlag } from '../../domain/engine/state/flags.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import { chainInView, placeOfDay } from '../../domain/record/views.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import { ChangeQueries } from '../governance/changes/change-queries.js';
import type { StateQuery, StateView } from './queries.dto.js';

export class GetState extends Query<StateView> {
  constructor(
    readonly index: string,
    readonly request: StateQuery,
    /** How each member voted is not public. */
    readonly showsVotes = false,
  ) {
    super();
  }
}

@QueryHandler(GetState)
export class GetStateHandler implements IQueryHandler<GetState> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly changes: ChangeQueries,
  ) {}

  async execute({ index: id, request, showsVotes }: GetState): Promise<StateView> {
    const { view = 'published', asOf, top } = request;
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const { family } = record.families.index(id, knownAt);
    const { chain } = await chainInView(record, family.id, knownAt, view, request.rerunReviews);
    const place = placeOfDay(chain, asOf ? parseDay(asOf) : END_OF_TIME, id);
    const replay = new Replay(record.facts, await this.records.savedStates(record, family.id));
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
