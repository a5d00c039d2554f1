import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema, Variant } from '../../api/routes';
import { Bars, signedSpan } from '../../design/bars';
import { Choice } from '../../design/fields';
import { compact, fixed, percent, plural, precise, signed, words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Facts } from '../../design/page';
import { Table } from '../../design/table';
import { useParam, usePointInTime } from '../../context/point-in-time';
import { Source } from '../source';
import type { PartProps } from './index-page';
import { VARIANTS } from './overview';

type Explanation = Schema['ExplanationView'];

const LARGEST = 15;

function points(value: number | null | undefined): string {
  return signed(value, 4);
}

/** Each step starts where the one before ended, and the last ends at the day's level. */
function Waterfall({ of }: { readonly of: Explanation }): ReactNode {
  const { constituents, others, hedge, previousLevel } = of;
  const steps: (Partial<Schema['ContributionView']> & { points: number })[] = [
    ...constituents.toSorted((a, b) => b.points - a.points),
    ...(others.count > 0 ? [{ security: plural(others.count, 'other'), points: others.points }] : []),
    ...(hedge ? [{ security: 'The currency hedge', points: hedge }] : []),
  ];
  const rows = steps.map((step, i) => {
    const from = steps.slice(0, i).reduce((level, earlier) => level + earlier.points, previousLevel);
    return { ...step, from, to: from + step.points };
  });
  return (
    <Bars
      label="The day's move by constituent"
      rows={rows}
      empty="Nothing moved the level on this day."
      columns={({ plain, figure }) => [
        plain('Constituent', ({ security }) => security),
        plain('Close from', ({ closeFrom }) => <Source of={closeFrom} />),
        figure('Price', ({ price }) => price, points),
        figure('FX', ({ fx }) => fx, points),
        figure('Dividend', ({ dividend }) => dividend, points),
        figure('Points', (row) => row.points, points),
        figure(
          'Level',
          ({ to }) => to,
          (level) => fixed(level, 4),
        ),
      ]}
      spans={({ from, to }) => [signedSpan(to, from)]}
    />
  );
}

function StrategyTerms({ of }: { readonly of: Explanation }): ReactNode {
  return (
    <Card
      title={`From ${of.previousDate} to ${of.date}`}
      hint="In index points. Set “As of” above to explain another day."
    >
      <Facts headline of={{ 'Previous level': fixed(of.previousLevel, 4), Level: fixed(of.level, 4) }} />
      <Table
        label="The day's move by term"
        rows={of.strategy ?? []}
        empty="Nothing moved the level on this day."
        columns={({ plain, figure }) => [
          plain('Term', ({ term }) => words(term)),
          plain('Of', ({ subject }) => subject),
          figure('Previous close', ({ opening }) => opening, precise),
          figure('Close', ({ close }) => close, precise),
          figure(
            'Rate',
            ({ rate }) => rate,
            (rate) => percent(rate, 4),
          ),
          figure('Days', ({ days }) => days),
          figure('Volatility', ({ volatility }) => volatility, percent),
          figure('Exposure', ({ exposure }) => exposure, percent),
          figure('Points', (row) => row.points, points),
          plain('Source', ({ from }) => <Source of={from} />),
        ]}
      />
    </Card>
  );
}

export function DayExplained({ state: { index } }: PartProps): ReactNode {
  const [variant, setVariant] = useParam<Variant>('variant', 'price');
  const explanation = useGet('indexes/{index}/explanation', {
    ...usePointInTime().viewed,
    index,
    variant,
    top: LARGEST,
  });
  return (
    <Loaded from={explanation}>
      {(day) =>
        day.strategy ? (
          <StrategyTerms of={day} />
        ) : (
          <>
            <Card
              title={`From ${day.previousDate} to ${day.date}`}
              hint="In index points. Set “As of” above to explain another day."
              actions={<Choice label="Variant" options={VARIANTS} value={variant} onChoose={setVariant} />}
            >
              <Facts
                headline
                of={{
                  'Previous level': fixed(day.previousLevel, 4),
                  Prices: points(day.totals.price),
                  FX: points(day.totals.fx),
                  Dividends: points(day.totals.dividend),
                  Hedge: day.hedge !== undefined && points(day.hedge),
                  Level: fixed(day.level, 4),
                }}
              />
              <Waterfall of={day} />
            </Card>
            <Card
              title="Changes to the divisor"
              hint={`From ${precise(day.previousDivisor, 14)} to ${precise(day.divisor, 14)}.`}
            >
              <Table
                label="Changes to the divisor"
                rows={day.divisorChanges}
                empty="Nothing changed the divisor on this day."
                columns={({ plain, prose, figure }) => [
                  plain('Kind', ({ kind }) => words(kind)),
                  plain('Subject', ({ subject }) => subject),
                  prose('What', ({ what }) => what),
                  figure('Market value', ({ value }) => value, compact),
                  figure('Divisor', ({ divisor }) => divisor, points),
                  plain('Source', ({ from }) => <Source of={from} />),
                ]}
              />
            </Card>
            {day.currencies.length > 0 && (
              <Card title="FX by currency">
                <Bars
                  label="FX by currency"
                  rows={day.currencies}
                  first={10}
                  columns={({ plain, figure }) => [
                    plain('Currency', ({ currency }) => currency),
                    plain('Rate from', ({ from }) => <Source of={from} />),
                    figure('Points', (row) => row.points, points),
                  ]}
                  spans={(row) => [signedSpan(row.points)]}
                />
              </Card>
            )}
          </>
        )
      }
    </Loaded>
  );
}
