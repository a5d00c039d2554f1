import { type ReactNode, useMemo } from 'react';
import type { Schema } from '../../api/routes';
import { Bars, signedSpan } from '../../design/bars';
import { count, fixed, list, percent, signed } from '../../design/figures';
import { LineChart } from '../../design/line-chart';
import { Card, Columns, Facts, Notes } from '../../design/page';
import { type Column, figure, Table } from '../../design/table';
import { Ref } from '../../context/links';
import type { ChangeProps } from './change';

type Pair = Pick<Schema['ShiftView'], 'current' | 'draft'>;

function pair(format: (value: number | null | undefined) => string): Column<Pair>[] {
  return [figure('Current', ({ current }) => current, format), figure('Proposed', ({ draft }) => draft, format)];
}

function shiftOf({ current, draft }: Pair): number {
  return (draft ?? 0) - (current ?? 0);
}

function Shifts({ title, rows }: { title: string; rows: readonly Schema['ShiftView'][] }): ReactNode {
  return (
    <Card title={`${title} weights`}>
      <Bars
        label={`${title} weights`}
        rows={rows}
        first={8}
        empty="They would not move."
        columns={({ plain, figure }) => [
          plain(title, ({ label }) => label),
          ...pair(percent),
          figure('Points', (row) => 100 * shiftOf(row), signed),
        ]}
        spans={(row) => [signedSpan(shiftOf(row))]}
      />
    </Card>
  );
}

function Charts({ levels, of }: { levels: Schema['FamilyImpactView']['levels']; of: string }): ReactNode {
  const chart = useMemo(
    () => ({
      dates: levels.map(({ date }) => date),
      series: [
        { label: 'Current', values: levels.map(({ current }) => current) },
        { label: 'Proposed', values: levels.map(({ draft }) => draft) },
      ],
    }),
    [levels],
  );
  const gap = useMemo(() => {
    const values = levels.map(({ current, draft }) => (current && draft ? 10_000 * (draft / current - 1) : null));
    return { dates: chart.dates, series: [{ label: 'Proposed against current (bp)', values }], format: signed };
  }, [levels, chart]);
  return (
    <Columns>
      <LineChart label={`The current and the proposed ${of}`} data={chart} />
      <LineChart label="The gap between them" data={gap} />
    </Columns>
  );
}

const SERIES: Readonly<Record<Schema['SeriesView']['variant'], string>> = {
  price: 'price level',
  total: 'total return',
  net: 'net return',
};

/** For a change that has no index of its own, and reaches several families alike. */
function FamilyImpact({ of }: { of: Schema['FamilyImpactView'] }): ReactNode {
  const { index, note, levels, series, adds, deletes, indexes } = of;
  const compared = series ? `${SERIES[series.variant]} of ${series.index}` : 'index';
  return (
    <Card title={`Impact on ${index}`} hint={note}>
      <Charts levels={levels} of={compared} />
      <Facts of={{ Join: adds.length > 0 && list(adds), Leave: deletes.length > 0 && list(deletes) }} />
      {indexes.length > 0 && (
        <Table
          label={`Last levels in ${index}`}
          rows={indexes}
          first={8}
          columns={({ prose }) => [
            prose(`Last ${SERIES[series?.variant ?? 'price']} of`, (one) => one.index),
            ...pair(fixed),
          ]}
        />
      )}
    </Card>
  );
}

export function ChangeImpact({ change: { impact } }: ChangeProps): ReactNode {
  const { levels, adds, deletes, derived } = impact;
  const notes = [
    impact.note ?? [],
    impact.notReached.length > 0 ? `Not back-tested: ${list(impact.notReached)}.` : [],
  ].flat();
  if (levels.length === 0) {
    const unmoved = derived.filter((family) => family.levels.length === 0);
    return (
      <>
        <Card title="Impact">
          <Notes tone="info" of={notes.length > 0 ? notes : ['There is no back-test of this change.']} />
          <Facts of={Object.fromEntries(unmoved.map(({ index, note }) => [index, note]))} />
        </Card>
        {derived.map((family) => family.levels.length > 0 && <FamilyImpact key={family.index} of={family} />)}
      </>
    );
  }
  return (
    <>
      <Card
        title="Impact"
        hint={`A back-test of both versions from ${impact.from} to ${impact.through}, on the facts at position ${impact.inputs}.`}
      >
        <Notes tone="info" of={notes} />
        <Facts
          headline
          of={{
            'Tracking difference (bp)': signed(impact.trackingDifferenceBp, 1),
            'Tracking error (bp)': fixed(impact.trackingErrorBp, 1),
            'Turnover to switch': percent(impact.turnover),
            Adds: count(adds.length),
            Deletes: count(deletes.length),
          }}
        />
        <Charts levels={levels} of="index" />
        {adds.length + deletes.length > 0 && (
          <details>
            <summary>Who would join and leave</summary>
            <Facts of={{ Join: list(adds), Leave: list(deletes) }} />
          </details>
        )}
      </Card>
      <Columns>
        <Shifts title="Country" rows={impact.countries} />
        <Shifts title="Sector" rows={impact.sectors} />
      </Columns>
      <Columns>
        <Card title="Turnover at each review">
          <Table
            label="Turnover at each review"
            rows={impact.reviews}
            first={8}
            empty="No review falls in the period."
            columns={({ plain }) => [plain('Review', ({ review }) => review), ...pair(percent)]}
          />
        </Card>
        <Card title="Last levels of the indexes that differ">
          <Table
            label="Last levels"
            rows={impact.indexes}
            first={8}
            columns={({ prose }) => [prose('Index', ({ index }) => index), ...pair(fixed)]}
          />
        </Card>
      </Columns>
      {derived.length > 0 && (
        <Card title="Derived families">
          <Table
            label="Derived families"
            rows={derived}
            first={8}
            columns={({ plain, prose, figure }) => [
              plain('Family', ({ index }) => <Ref to="index" id={index} />),
              figure(
                'Tracking difference (bp)',
                (one) => one.trackingDifferenceBp,
                (bp) => signed(bp, 1),
              ),
              figure('Turnover', ({ turnover }) => turnover, percent),
              figure('Adds', (one) => one.adds.length),
              figure('Deletes', (one) => one.deletes.length),
              prose('Note', ({ note }) => note),
            ]}
          />
        </Card>
      )}
    </>
  );
}
