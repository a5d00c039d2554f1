import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, parseDay } from '../../domain/base/calendar/day.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf } from '../../domain/engine/state/figures.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import type { IndexesQuery, IndexView } from './queries.dto.js';

export class ListIndexes extends Query<IndexView[]> {
  constructor(readonly request: IndexesQuery) {
    super();
  }
}

@QueryHandler(ListIndexes)
export class ListIndexesHandler implements IQueryHandler<ListIndexes> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ request }: ListIndexes): Promise<IndexView[]> {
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
}
