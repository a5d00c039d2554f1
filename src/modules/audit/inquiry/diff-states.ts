import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { basisPoints } from '../../../domain/record/level-changes.js';
import { GetState } from '../../indexes/get-state.js';
import type { ConstituentView, StateView } from '../../indexes/queries.dto.js';
import type { ConstituentDiffView, DiffQuery, DiffView, HoldingView, SideView } from './inquiry.dto.js';

export class DiffStates extends Query<DiffView> {
  constructor(
    readonly index: string,
    readonly request: DiffQuery,
  ) {
    super();
  }
}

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

@QueryHandler(DiffStates)
export class DiffStatesHandler implements IQueryHandler<DiffStates> {
  constructor(private readonly queries: QueryBus) {}

  async execute({ index, request }: DiffStates): Promise<DiffView> {
    const { asOf, knownAt, view, rerunReviews, toKnownAt, toView = view, top } = request;
    const first = await this.queries.execute(
      new GetState(index, { asOf, knownAt, view, rerunReviews: view === 'corrected' && rerunReviews }),
    );
    const to = { asOf: request.toAsOf ?? asOf ?? first.date, knownAt: toKnownAt, view: toView };
    const second = await this.queries.execute(
      new GetState(index, { ...to, rerunReviews: toView === 'corrected' && rerunReviews }),
    );
    const constituents = differences(first, second);
    return {
      ...{ index, same: first.digest === second.digest, before: sideOf(first), after: sideOf(second) },
      bp: basisPoints(second.level, first.level),
      differences: constituents.length,
      constituents: constituents.slice(0, top),
    };
  }
}
