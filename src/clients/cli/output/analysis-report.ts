import type {
  AttachedAnalysisView,
  NationalityView,
  SweepView,
  TurnoverView,
} from '../../../modules/governance/analyses/analyses.dto.js';
import { fixed, percent, type Presentation, table } from './formats.js';

const money = fixed(0);

export function turnoverReport({
  currency,
  from,
  to,
  leaving,
  joining,
  trades,
  ...turnover
}: TurnoverView): Presentation {
  const side = ({ index, date, members, value }: TurnoverView['from']): string =>
    `${index} on ${date}: ${members} members, ${currency} ${money(value)}`;
  return {
    facts: {
      ...{ from: side(from), to: side(to), leaving, joining },
      'two-way': `${currency} ${money(turnover.twoWay)}, ${percent(turnover.twoWayShare)} of ${from.index}`,
      'in weights': percent(turnover.weightTurnover),
    },
    table: table(trades, ['security', ['from', percent], ['to', percent]]),
  };
}

export function sweepReport({ runs, ...facts }: SweepView): Presentation {
  const rows = runs.flatMap(({ value, reviews }) =>
    reviews.flatMap(({ afterClose, bands, betweenBands, outAndBack }) =>
      bands.map((moves, i) => ({
        value,
        afterClose,
        ...moves,
        ...(i === bands.length - 1 && { betweenBands, outAndBack }),
      })),
    ),
  );
  return {
    facts,
    sections: [{ title: 'Over the period', table: table(runs, ['value', 'leaving', 'betweenBands', 'outAndBack']) }],
    table: table(rows, [
      ...(['value', 'afterClose', 'band', 'leaving', 'joining'] as const),
      ...(['valueLeaving', 'valueJoining', 'net', 'twoWay'] as const).map((name) => [name, money] as const),
      ...(['netShare', 'twoWayShare'] as const).map((name) => [name, percent] as const),
      ...(['betweenBands', 'outAndBack'] as const),
    ]),
  };
}

export function nationalityReport({ differences, ...facts }: NationalityView): Presentation {
  type Row = NationalityView['differences'][number];
  const columns = (['first', 'second'] as const).flatMap((side) =>
    (['inIndex', 'country', 'market', 'size'] as const).map((part) => ({
      name: `${side} ${part}`,
      value: (row: Row) => row[side]?.[part],
    })),
  );
  return { facts, table: table(differences, ['security', 'name', ...columns]) };
}

export function analysisReport({ kind, result }: AttachedAnalysisView): Presentation {
  if (kind === 'turnover') return turnoverReport(result as TurnoverView);
  return kind === 'sweep' ? sweepReport(result as SweepView) : nationalityReport(result as NationalityView);
}
