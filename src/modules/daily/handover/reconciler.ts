import { Injectable } from '@nestjs/common';
import { formatDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { constituentsOf } from '../../../domain/engine/state/constituents.js';
import type { Variant } from '../../../domain/engine/state/figures.js';
import { SecurityResolver } from '../../../domain/facts/importing/security-resolver.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { reconcile, type ReconciledFigure } from '../../../domain/workflows/products/reconciliation.js';
import { Ledger } from '../../../ledger/ledger.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { SourceFile } from '../../../readers/source/source-file.js';
import { LevelQueries } from '../../indexes/level-queries.js';
import type { ReconcileRequest, ReconciliationView } from './handover.dto.js';
import { holdsWeights, readLevels, readWeights } from './outside-tables.js';

interface ComparedLevels {
  readonly ours: ReconciledFigure[];
  readonly theirs: ReconciledFigure[];
  readonly warnings: string[];
}

/** Compares an index's levels or weights with someone else's. */
@Injectable()
export class Reconciler {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly levelQueries: LevelQueries,
    private readonly reader: IndexDayReader,
  ) {}

  async compare(index: string, file: SourceFile, request: ReconcileRequest): Promise<ReconciliationView> {
    const { tolerance: toleranceBp = 1, options = {} } = request;
    const knownAt = await this.ledger.resolve(request.knownAt);
    (await this.records.families(knownAt)).index(index, knownAt);
    const of = request.of ?? ((await holdsWeights(file, options)) ? 'weights' : 'levels');
    const { ours, theirs, warnings } = await this[of](index, file, request, knownAt);
    const result = reconcile(of, ours, theirs, toleranceBp);
    if (result.compared === 0) {
      throw new Refusal(
        'bad-input',
        `${file.name} has no day on which ${index} was calculated, so nothing was compared.`,
      );
    }
    return { ok: result.breaks.length === 0, index, of, toleranceBp, ...result, warnings };
  }

  private async levels(
    index: string,
    file: SourceFile,
    request: ReconcileRequest,
    knownAt: number,
  ): Promise<ComparedLevels> {
    const { variant: own = 'price', currency, view, options = {} } = request;
    const { rows, warnings } = await readLevels(index, file, options);
    const theirs = rows.flatMap(({ date, level, total, net }) => {
      const given = Object.entries({ total, net }).filter(([variant]) => variant !== own || level === undefined);
      return [[own, level] as const, ...given].flatMap(([subject, value]) =>
        value === undefined ? [] : { date: formatDay(date), subject, value },
      );
    });
    const ours: ReconciledFigure[] = [];
    for (const variant of new Set(theirs.map(({ subject }) => subject as Variant))) {
      const levels = await this.levelQueries.levels(index, { variant, currency, view, knownAt: String(knownAt) });
      for (const { date, level } of levels) ours.push({ date, subject: variant, value: level });
    }
    return { ours, theirs, warnings };
  }

  private async weights(
    index: string,
    file: SourceFile,
    request: ReconcileRequest,
    knownAt: number,
  ): Promise<ComparedLevels> {
    const { record, chain, replay, place: asked } = await this.reader.day(index, { ...request, knownAt });
    const securities = new SecurityResolver(await record.facts.facts('securities', Knowledge.at(knownAt)));
    const { figures: theirs, warnings } = await readWeights(file, request.options ?? {}, securities, chain[asked].day);
    const dates = new Set(theirs.map(({ date }) => date));
    const ours: ReconciledFigure[] = [];
    for (const [place, { day, rules }] of chain.entries()) {
      const date = formatDay(day);
      const definition = dates.has(date) && rules.indexes.find(({ id }) => id === index);
      const members = definition ? constituentsOf(await replay.stateAfter(chain, place), definition) : [];
      for (const { security, weight } of members) ours.push({ date, subject: security, value: weight });
    }
    return { ours, theirs, warnings };
  }
}
