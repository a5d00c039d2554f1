import type { ReactNode } from 'react';
import { type Columns, listed, Table } from './table';

/** A stretch of a scale. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly tone?: 'good' | 'bad' | 'second' | 'quiet';
}

interface BarsProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The figures stand beside the bars, which only draw them. */
  readonly columns: Columns<NoInfer<Row>>;
  /** Laid end to end in one track. */
  readonly spans: (row: Row) => readonly Span[];
  readonly first?: number;
  readonly empty?: string;
}

export function signedSpan(to: number, from = 0): Span {
  return { from, to, tone: to < from ? 'bad' : 'good' };
}

/** A table with a bar in each row, all on one scale: weights, a funnel or a waterfall. */
export function Bars<Row>({ rows, columns, spans, ...table }: BarsProps<Row>): ReactNode {
  const ends = rows.flatMap(spans).flatMap(({ from, to }) => [from, to]);
  const [low, high] = [
    ends.reduce((a, b) => Math.min(a, b), Infinity),
    ends.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const share = (length: number): string => `${(100 * length) / (high - low || 1)}%`;
  const bar = (row: Row): ReactNode => (
    <div className="track" aria-hidden>
      {spans(row).map(({ from, to, tone }, i) => (
        <span
          key={i}
          className={tone}
          style={{ left: share(Math.min(from, to) - low), width: share(Math.abs(to - from)) }}
        />
      ))}
    </div>
  );
  return (
    <div className="bars stack">
      <Table {...table} rows={rows} columns={[...listed(columns), { title: 'Chart', cell: bar }]} />
    </div>
  );
}
