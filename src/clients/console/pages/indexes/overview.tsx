import { type ReactNode, useMemo } from 'react';
import { useGet } from '../../api/queries';
import type { Schema, Variant } from '../../api/routes';
import { Bars } from '../../design/bars';
import { Choice } from '../../design/fields';
import { compact, count, fixed, percent, precise, time, words } from '../../design/figures';
import { LineChart } from '../../design/line-chart';
import { Loaded } from '../../design/loaded';
import { Card, Code, Columns, Facts, Notes } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { Ref } from '../../context/links';
import { useMe } from '../../context/me';
import { useParam, usePointInTime } from '../../context/point-in-time';
import type { PartProps } from './index-page';

export const VARIANTS = [
  ['price', 'Price'],
  ['total', 'Total return'],
  ['net', 'Net return'],
] as const;

const USUAL_CURRENCIES = ['USD', 'EUR', 'GBP', 'JPY', 'CHF', 'AUD', 'CAD'];
const LANDMARK_PAGES = { review: 'review', version: 'change', restatement: 'case' } as const;

function Levels({ state: { index, currency: own, strategy } }: PartProps): ReactNode {
  const { viewed, dated } = usePointInTime();
  const [[variant, setVariant], [currency, setCurrency]] = [
    useParam<Variant>('variant', 'price'),
    useParam('currency', own),
  ];
  const levels = useGet('indexes/{index}/levels', { ...viewed, index, variant, currency });
  const marks = useGet('indexes/{index}/landmarks', { ...dated, index }).data;
  const chart = useMemo(() => {
    const days = levels.data ?? [];
    return {
      dates: days.map(({ date }) => date),
      series: [{ label: 'Level', values: days.map(({ level }) => level) }],
      marks,
    };
  }, [levels.data, marks]);
  const lastBackTested = levels.data?.findLast(({ backTested }) => backTested)?.date;
  return (
    <Card
      title="Levels"
      hint={`Drag to zoom, and double-click to go back.${lastBackTested ? ` Levels through ${lastBackTested} are back-tested.` : ''}`}
      actions={
        <>
          {!strategy && <Choice label="Variant" options={VARIANTS} value={variant} onChoose={setVariant} />}
          <Choice
            label="Currency"
            options={[...new Set([own, currency, ...USUAL_CURRENCIES, 'local'])]}
            value={currency}
            onChoose={setCurrency}
          />
        </>
      }
    >
      <Loaded from={levels}>{() => <LineChart label={`${words(variant)} level in ${currency}`} data={chart} />}</Loaded>
    </Card>
  );
}

function GroupWeights({ title, rows }: { title: string; rows: readonly Schema['GroupWeightView'][] }): ReactNode {
  return (
    <Card title={`${title} weights`}>
      <Bars
        label={`${title} weights`}
        rows={rows}
        first={12}
        empty="The index has no members."
        columns={({ plain, figure }) => [
          plain(title, ({ label }) => label || 'Not given'),
          figure('Members', ({ members }) => members),
          figure('Weight', ({ weight }) => weight, percent),
        ]}
        spans={({ weight }) => [{ from: 0, to: weight }]}
      />
    </Card>
  );
}

function Landmarks({ index }: { readonly index: string }): ReactNode {
  const landmarks = useGet('indexes/{index}/landmarks', { ...usePointInTime().dated, index });
  const isStaff = useMe().may('read-ledger');
  return (
    <Card title="Reviews, versions and restatements">
      <LoadedTable
        from={landmarks}
        label="Reviews, versions and restatements"
        arrange={(all) => all.toReversed()}
        first={8}
        columns={({ plain, prose }) => [
          plain('From', ({ date }) => date),
          prose('What', ({ kind, id, title }) =>
            isStaff && id ? (
              <Ref to={LANDMARK_PAGES[kind]} id={id}>
                {title}
              </Ref>
            ) : (
              title
            ),
          ),
        ]}
      />
    </Card>
  );
}

function Weights({ index }: { readonly index: string }): ReactNode {
  const weights = useGet('indexes/{index}/weights', { ...usePointInTime().viewed, index });
  return (
    <Loaded from={weights}>
      {({ countries, sectors }) => (
        <Columns>
          <GroupWeights title="Country" rows={countries} />
          <GroupWeights title="Sector" rows={sectors} />
        </Columns>
      )}
    </Loaded>
  );
}

export function Overview({ state }: PartProps): ReactNode {
  const { index, methodology, publication, currency, strategy } = state;
  const isStaff = useMe().may('read-ledger');
  const published =
    publication && `Position ${publication.position}, ${time(publication.recordedAt)}, by ${publication.actor}`;
  const decimals = Math.max(2, String(state.official).split('.')[1]?.length ?? 0);
  return (
    <>
      <div className="card">
        <Facts
          headline
          of={
            strategy
              ? {
                  [`Level (${currency})`]: fixed(state.official, decimals),
                  Strategy: words(strategy.kind),
                  'Calculated on': strategy.underlyings.join(', '),
                }
              : {
                  [`Price level (${currency})`]: fixed(state.official, decimals),
                  'Total return': fixed(state.total, decimals),
                  'Net return': fixed(state.net, decimals),
                  Members: count(state.members),
                  [`Market value (${currency})`]: compact(state.value),
                }
          }
        />
      </div>
      <Notes
        of={[
          ...(state.ceases ? [`It ceases on ${state.ceases}.`] : []),
          ...state.flags.map(({ subject, message }) => `${subject}: ${message}`),
        ]}
      />
      <Levels state={state} />
      {!strategy && <Weights index={index} />}
      <Columns>
        <Card title="What stands behind this close">
          <Facts
            of={{
              Methodology: `Version ${methodology.version}, effective ${methodology.effective}`,
              'Approved as':
                methodology.proposal &&
                (isStaff ? <Ref to="change" id={methodology.proposal} /> : methodology.proposal),
              Administrator: state.clientAdministered && 'The client',
              Published:
                isStaff && publication ? (
                  <Ref to="event" id={publication.position}>
                    {published}
                  </Ref>
                ) : (
                  published
                ),
              'Unrounded level': precise(state.level, 15),
              Divisor: !strategy && precise(state.divisor, 15),
              Digest: <Code>{state.digest}</Code>,
            }}
          />
        </Card>
        <Landmarks index={index} />
      </Columns>
    </>
  );
}
