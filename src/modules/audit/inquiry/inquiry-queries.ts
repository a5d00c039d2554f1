import { Injectable } from '@nestjs/common';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { basisPoints } from '../../../domain/record/level-changes.js';
import { explainDay } from '../../../domain/workflows/audit/explain-day.js';
import { factHistory } from '../../../domain/workflows/audit/fact-history.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { ConstituentView, StateView } from '../../indexes/queries.dto.js';
import type {
  ExplainQuery,
  ExplanationView,
  ConstituentDiffView,
  DiffQuery,
  DiffView,
  HoldingView,
  SideView,
  HistoryEntryView,
  HistoryQuery,
} from './inquiry.dto.js';
import { IndexDayReader } from '../../../models/index-day-reader.js';
import { IndexQueries } from '../../indexes/index-queries.js';

function sideOf({
  date,
  knownAt,
  view,
  level,
  total,
  net,
  divisor,
  members,
  methodology,
  digest,
}: StateView): SideView {
  return { date, knownAt, view, level, total, net, divisor, members, version: methodology.version, digest };
}

function holdingOf(member?: ConstituentView): HoldingView | null {
  return member ? { close: member.close, shares: member.shares, fx: member.fx, weight: member.weight } : null;
}

function differences(first: StateView, second: StateView): ConstituentDiffView[] {
  const [was, is] = [first, second].map(({ constituents }) => new Map(constituents.map((one) => [one.security, one])));
  const weightMoved = ({ before, after }: ConstituentDiffView): number =>
    Math.abs((after?.weight ?? 0) - (before?.weight ?? 0));
  return [...new Map([...was, ...is]).values()]
    .flatMap(({ security, name }): ConstituentDiffView[] => {
      const [before, after] = [holdingOf(was.get(security)), holdingOf(is.get(security))];
      if (before && after && before.close === after.close && before.shares === after.shares && before.fx === after.fx)
        return [];
      return [{ security, name, change: !before ? 'added' : !after ? 'removed' : 'changed', before, after }];
    })
    .sort((a, b) => weightMoved(b) - weightMoved(a));
}

/** An auditor's questions: why an index moved, how two states differ, and how a fact changed. */
@Injectable()
export class InquiryQueries {
  constructor(
    private readonly records: RecordReader,
    private readonly ledger: Ledger,
    private readonly indexes: IndexQueries,
    private readonly reader: IndexDayReader,
  ) {}

  async explain(index: string, { variant = 'total', top, ...when }: ExplainQuery): Promise<ExplanationView> {
    const { knownAt, methodology, publication } = await this.indexes.state(index, { ...when, top: 0 });
    const { record, replay, chain, place } = await this.reader.day(index, { ...when, knownAt });
    const explained = await explainDay(record.facts, replay, chain, place, { index, variant });
    const rest = explained.constituents.splice(top ?? Infinity);
    const others = { count: rest.length, points: rest.reduce((sum, { points }) => sum + points, 0) };
    return { index, ...explained, others, methodology, publication };
  }

  async diff(index: string, request: DiffQuery): Promise<DiffView> {
    const { asOf, knownAt, view, rerunReviews, toKnownAt, toView = view, top } = request;
    const first = await this.indexes.state(index, {
      asOf,
      knownAt,
      view,
      rerunReviews: view === 'corrected' && rerunReviews,
    });
    const to = { asOf: request.toAsOf ?? asOf ?? first.date, knownAt: toKnownAt, view: toView };
    const second = await this.indexes.state(index, { ...to, rerunReviews: toView === 'corrected' && rerunReviews });
    const constituents = differences(first, second);
    return {
      ...{ index, same: first.digest === second.digest, before: sideOf(first), after: sideOf(second) },
      bp: basisPoints(second.level, first.level),
      differences: constituents.length,
      constituents: constituents.slice(0, top),
    };
  }

  async history(subject: string, { kind, field, from, asOf, knownAt }: HistoryQuery): Promise<HistoryEntryView[]> {
    const known = await this.ledger.resolve(knownAt);
    const { facts } = await this.records.at(known);
    const entries = await factHistory(facts, known, {
      subject,
      kind,
      field,
      first: optionalDay(from),
      last: optionalDay(asOf),
    });
    if (entries.length === 0) throw new Refusal('not-found', `The ledger has no such fact about "${subject}".`);
    return entries;
  }
}
