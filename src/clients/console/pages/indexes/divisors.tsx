import { type ReactNode, useMemo } from 'react';
import { useGet } from '../../api/queries';
import { fixed, precise, signed } from '../../design/figures';
import { LineChart } from '../../design/line-chart';
import { Loaded } from '../../design/loaded';
import { Card } from '../../design/page';
import { Table } from '../../design/table';
import { pathOf, To } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import type { PartProps } from './index-page';

/** A split can move the last bits of a divisor, and is no change to it. */
const ROUNDING = 1e-13;

export function Divisors({ state: { index, divisor: latest } }: PartProps): ReactNode {
  const divisors = useGet('indexes/{index}/divisors', { ...usePointInTime().dated, index });
  const isStaff = useMe().may('read-ledger');
  const days = divisors.data;
  const chart = useMemo(() => {
    const series = [{ label: 'Divisor', values: days?.map(({ divisor }) => divisor) ?? [] }];
    return { dates: days?.map(({ date }) => date) ?? [], series, stepped: true, format: precise };
  }, [days]);
  const changes = (days ?? []).flatMap((day, i, all) => {
    const before = all[i - 1]?.divisor ?? day.divisor;
    return Math.abs(day.divisor - before) > ROUNDING * before ? { ...day, before } : [];
  });
  const shown = (value: number | null | undefined): string =>
    fixed(value, Math.min(14, Math.max(2, 13 - Math.ceil(Math.log10(latest || 1)))));
  return (
    <Loaded from={divisors}>
      {() => (
        <>
          <Card title="Divisor" hint="As published, whatever the view.">
            <LineChart label="Divisor" data={chart} />
          </Card>
          <Card title="Days on which it changed">
            <Table
              label="Days on which the divisor changed"
              rows={changes.toReversed()}
              empty="It has never changed."
              columns={({ plain, figure }) => [
                plain('Date', ({ date }) =>
                  isStaff ? (
                    <To path={pathOf('indexes', index, 'day')} query={{ asOf: date }}>
                      {date}
                    </To>
                  ) : (
                    date
                  ),
                ),
                figure('Before', ({ before }) => before, shown),
                figure('After', ({ divisor }) => divisor, shown),
                figure(
                  'Change (bp)',
                  ({ divisor, before }) => (before > 0 ? 10_000 * (divisor / before - 1) : null),
                  (bp) => signed(bp, 4),
                ),
              ]}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}
