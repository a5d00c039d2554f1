import { Injectable } from '@nestjs/common';
import { BEGINNING, END_OF_TIME, formatDay, optionalDay, parseDay } from '../../domain/base/calendar/day.js';
import { groupBy } from '../../domain/base/grouping.js';
import { compareText } from '../../domain/base/ordering.js';
import { sum } from '../../domain/base/statistics.js';
import { outcomeIdOf } from '../../domain/engine/review/outcomes/rebalances.js';
import { FIGURE } from '../../domain/engine/state/figures.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import { Ledger } from '../../ledger/ledger.js';
import { PublicationsProjection } from '../../models/publications.projection.js';
import { RecordReader } from '../../models/record-reader.js';
import type { AsOfQuery } from '../http/requests.js';
import { placesOf } from './level-queries.js';
import type { DivisorView, GroupWeightView, LandmarkView, WeightsView } from './overview.dto.js';
import type { ConstituentView, ViewQuery } from './queries.dto.js';
import { IndexQueries } from './index-queries.js';

function weightsBy(members: readonly ConstituentView[], labelOf: (one: ConstituentView) => string): GroupWeightView[] {
  return [...groupBy(members, labelOf)]
    .map(([label, group]) => ({ label, weight: sum(group, ({ weight }) => weight), members: group.length }))
    .sort((a, b) => b.weight - a.weight || compareText(a.label, b.label));
}

/** Summaries of an index: its divisors, its weights by group, and the turning points of its record. */
@Injectable()
export class IndexOverview {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly projection: PublicationsProjection,
    private readonly indexes: IndexQueries,
  ) {}

  async divisors(index: string, request: AsOfQuery): Promise<DivisorView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const { family } = (await this.records.families(knownAt)).index(index, knownAt);
    const rows = await this.projection.figures({
      family: family.id,
      knownAt,
      places: placesOf(family, index),
      offset: FIGURE.divisor,
      first: BEGINNING,
      last: optionalDay(request.asOf) ?? END_OF_TIME,
      withRates: false,
    });
    return rows.map(({ day, figure }) => ({ date: formatDay(day), divisor: figure }));
  }

  async weights(index: string, request: ViewQuery): Promise<WeightsView> {
    const { date, knownAt, constituents } = await this.indexes.state(index, request);
    const { facts } = await this.records.at(knownAt);
    const sectors = new Map<string, string>();
    for (const fact of await facts.facts('attributes', Knowledge.at(knownAt), BEGINNING, parseDay(date))) {
      if (fact.field === 'sector') sectors.set(fact.subject, String(fact.value));
    }
    return {
      date,
      countries: weightsBy(constituents, ({ country }) => country),
      sectors: weightsBy(constituents, ({ security }) => sectors.get(security) ?? ''),
    };
  }

  /** Only what the official record shows, so nothing here is unannounced. */
  async landmarks(index: string, request: AsOfQuery): Promise<LandmarkView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const { family } = record.families.index(index, knownAt);
    const found = new Map<string, LandmarkView>();
    const note = (landmark: LandmarkView): unknown => found.has(landmark.title) || found.set(landmark.title, landmark);
    for (const { date, manifest } of record.publications.official(family.id, knownAt)) {
      const { version } = manifest.methodology;
      const id = record.families.version(family.id, version)?.proposal ?? null;
      note({ date, kind: 'version', title: `Methodology version ${version}`, id });
      for (const review of manifest.reviews.map(outcomeIdOf)) {
        note({ date, kind: 'review', title: `Review ${record.reviews.get(review, knownAt).key}`, id: review });
      }
    }
    for (const { position, data } of record.restatements.all.values()) {
      if (position > knownAt || data.family !== family.id || data.from === null) continue;
      const title = `Restated through ${data.through} (${data.id})`;
      note({ date: data.from, kind: 'restatement', title, id: data.case });
    }
    const last = request.asOf ?? formatDay(END_OF_TIME);
    return [...found.values()].filter(({ date }) => date <= last).sort((a, b) => compareText(a.date, b.date));
  }
}
