import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { anyValue, compact, count, percent } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Facts } from '../../design/page';
import { type Column, plain, Table } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import type { ChangeProps } from './change';

function Turnover({ of, title }: { readonly of: Schema['TurnoverView']; readonly title: string }): ReactNode {
  return (
    <>
      <Facts
        headline
        of={{
          Leaving: count(of.leaving),
          Joining: count(of.joining),
          [`Two-way (${of.currency})`]: compact(of.twoWay),
          'Share of the index': percent(of.twoWayShare),
        }}
      />
      <Table
        label={title}
        rows={of.trades}
        first={5}
        columns={({ plain, figure }) => [
          plain('Security', ({ security }) => security),
          figure(`In ${of.from.index}`, ({ from }) => from, percent),
          figure(`In ${of.to.index}`, ({ to }) => to, percent),
        ]}
      />
    </>
  );
}

function Sweep({
  of: { runs, setting, currency },
  title,
}: {
  readonly of: Schema['SweepView'];
  readonly title: string;
}): ReactNode {
  const value: Column<{ readonly value?: unknown }> = plain(setting ?? 'Setting', (row) => anyValue(row.value));
  const moves = runs.flatMap((run) =>
    run.reviews.flatMap(({ afterClose, bands }) => bands.map((band) => ({ ...band, value: run.value, afterClose }))),
  );
  return (
    <>
      <Table
        label={`${title}, over the period`}
        rows={runs}
        columns={({ figure }) => [
          value,
          figure('Leavers', ({ leaving }) => leaving),
          figure('Back and forth between bands', (run) => run.betweenBands),
          figure('Out and back', (run) => run.outAndBack),
        ]}
      />
      <details>
        <summary>Review by review</summary>
        <Table
          label={`${title}, by review`}
          rows={moves}
          columns={({ plain, figure }) => [
            value,
            plain('After the close of', ({ afterClose }) => afterClose),
            plain('Band', ({ band }) => band),
            figure('Leaving', ({ leaving }) => leaving),
            figure('Joining', ({ joining }) => joining),
            figure(`Two-way (${currency})`, ({ twoWay }) => twoWay, compact),
            figure('Share', ({ twoWayShare }) => twoWayShare, percent),
          ]}
        />
      </details>
    </>
  );
}

function Nationality({ of, title }: { readonly of: Schema['NationalityView']; readonly title: string }): ReactNode {
  const sides = (['first', 'second'] as const).map((side) =>
    plain<Schema['NationalityDifferenceView']>(`In ${of[side]}`, ({ [side]: found }) =>
      found ? [found.country, found.market, found.size].filter(Boolean).join(', ') : 'Not held',
    ),
  );
  return (
    <Table
      label={title}
      rows={of.differences}
      first={5}
      empty="They agree on every member."
      columns={({ plain, prose }) => [
        plain('Security', ({ security }) => security),
        prose('Name', ({ name }) => name),
        ...sides,
      ]}
    />
  );
}

export function Analyses({ change: { id, analyses } }: ChangeProps): ReactNode {
  const attached = useGet('changes/{id}/analyses', { ...usePointInTime().known, id }, { enabled: analyses.length > 0 });
  if (analyses.length === 0) return null;
  return (
    <Loaded from={attached}>
      {(all) =>
        all.map(({ number, title, by, inputs, current, result }) => (
          <Card
            key={number}
            title={`Analysis ${number}: ${title}`}
            hint={`By ${by}, on the facts at position ${inputs}.${current ? '' : ' The document has been amended since.'}`}
          >
            {'trades' in result && <Turnover of={result} title={title} />}
            {'runs' in result && <Sweep of={result} title={title} />}
            {'differences' in result && <Nationality of={result} title={title} />}
          </Card>
        ))
      }
    </Loaded>
  );
}
