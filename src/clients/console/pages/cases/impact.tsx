import { type ReactNode, useMemo, useState } from 'react';
import { useGet } from '../../api/queries';
import type { Schema, Variant } from '../../api/routes';
import { Bars, signedSpan } from '../../design/bars';
import { Choice } from '../../design/fields';
import { fixed, list, plural, signed, words } from '../../design/figures';
import { LineChart } from '../../design/line-chart';
import { Empty, Loaded } from '../../design/loaded';
import { Card, Columns, Notes, Status } from '../../design/page';
import { Table } from '../../design/table';
import { Ref } from '../../context/links';
import { VARIANTS } from '../indexes/overview';

interface ImpactProps {
  readonly of: Schema['ImpactView'];
  /** The index to chart first, if it is affected. */
  readonly preferred?: string | null;
  /** Tells a trial's parts from those of the case. */
  readonly prefix?: string;
}

/** How many days before the first difference the chart starts. */
const LEAD_IN = 10;

function bp(value: number | null | undefined): string {
  return signed(value, 4);
}

function PublishedAndCorrected({
  of: { impact, indexes, verdicts, knownAt },
  preferred,
  prefix,
}: ImpactProps): ReactNode {
  const affected = [...new Set(indexes.map(({ index }) => index))];
  const [chosen, setChosen] = useState<{ index?: string; variant?: Variant }>({});
  const index =
    [chosen.index, preferred, ...verdicts.map(({ family }) => family)].find((id) => affected.includes(id!)) ??
    affected[0];
  const variant =
    chosen.variant ?? VARIANTS.find(([name]) => indexes.some((one) => one.index === index && one.variant === name))![0];
  const levels = useGet('indexes/{index}/levels', { index, variant, knownAt: String(knownAt) });
  const changes = useMemo(
    () => impact.filter((one) => one.index === index && one.variant === variant),
    [impact, index, variant],
  );
  const chart = useMemo(() => {
    const corrected = new Map(changes.map(({ date, corrected }) => [date, corrected]));
    const all = levels.data ?? [];
    const [first, last] = [
      all.findIndex(({ date }) => corrected.has(date)),
      all.findLastIndex(({ date }) => corrected.has(date)),
    ];
    const days = first < 0 ? all.slice(-2 * LEAD_IN) : all.slice(Math.max(0, first - LEAD_IN), last + LEAD_IN);
    const series = [
      { label: 'Published', values: days.map(({ level }) => level) },
      { label: 'Corrected', values: days.map(({ date, level }) => corrected.get(date) ?? level) },
    ];
    return { dates: days.map(({ date }) => date), series };
  }, [changes, levels.data]);
  return (
    <Card
      title={`${prefix}Published against corrected`}
      hint="Corrected for this case alone."
      actions={
        <>
          <Choice
            label="Index"
            options={affected.toSorted()}
            value={index}
            onChoose={(id) => setChosen({ ...chosen, index: id })}
            verbatim
          />
          <Choice
            label="Variant"
            options={VARIANTS}
            value={variant}
            onChoose={(name) => setChosen({ ...chosen, variant: name })}
          />
        </>
      }
    >
      <Loaded from={levels}>{() => <LineChart label={`${index}, published and corrected`} data={chart} />}</Loaded>
      <Table
        label={`${prefix}Levels that differ`}
        rows={changes}
        first={5}
        empty="This variant does not differ."
        columns={({ plain, figure }) => [
          plain('Date', ({ date }) => date),
          figure(
            'Published',
            ({ published }) => published,
            (level) => fixed(level, 4),
          ),
          figure(
            'Corrected',
            ({ corrected }) => corrected,
            (level) => fixed(level, 4),
          ),
          figure('Difference (bp)', (one) => one.bp, bp),
        ]}
      />
    </Card>
  );
}

function Shares({
  of: { index, engine, byFact, factRemainder, total },
  prefix,
}: {
  of: Schema['AttributionView'];
  prefix: string;
}): ReactNode {
  const rest = factRemainder.facts > 0 ? plural(factRemainder.facts, 'other fact') : 'Their interaction';
  const rows: (Partial<Schema['FactEffectView']> & { bp: number })[] = [
    ...(engine ? [{ subject: 'The later engine', bp: engine.bp }] : []),
    ...byFact,
    ...(Math.abs(factRemainder.bp) >= 5e-5 || factRemainder.facts > 0 ? [{ subject: rest, bp: factRemainder.bp }] : []),
  ];
  return (
    <Card
      title={`${prefix}Each fact's share in ${index}`}
      hint={
        total.largest &&
        `They add up to its largest gap: ${bp(total.bp)} bp in ${total.largest.variant} return, on ${total.largest.date}.`
      }
    >
      <Bars
        label={`${prefix}Each fact's share in ${index}`}
        rows={rows}
        columns={({ plain, prose, figure }) => [
          plain('Fact', ({ kind, subject, date }) => [kind && words(kind), subject, date].filter(Boolean).join(', ')),
          prose('Used, then latest', ({ kind, used, latest }) => kind && `${used ?? 'none'} → ${latest ?? 'none'}`),
          plain('Source', ({ file, row, origin }) => (file ? `${file}, row ${row}` : origin)),
          figure('Share (bp)', (one) => one.bp, bp),
        ]}
        spans={(one) => [signedSpan(one.bp)]}
      />
    </Card>
  );
}

function Working({ of: { verdicts }, prefix }: ImpactProps): ReactNode {
  return (
    <Card title={`${prefix}The policy's working`} hint="One verdict for each family and error date.">
      <Table
        label={`${prefix}Verdicts`}
        rows={verdicts}
        first={6}
        columns={({ plain, prose }) => [
          plain('Family', ({ family }) => family),
          plain('Error date', ({ date }) => date),
          plain('Verdict', ({ verdict }) => <Status of={verdict} />),
          prose('Working', ({ working }) => working.join('\n')),
        ]}
      />
    </Card>
  );
}

export function CaseImpact({ of, preferred, prefix = '' }: ImpactProps): ReactNode {
  const { verdicts, indexes, byCountry, attribution, reviews, warnings } = of;
  if (verdicts.length === 0)
    return <Empty>No correction that affects a published day has been given, so there is no impact to show.</Empty>;
  const moving = attribution.filter(({ total }) => total.largest);
  return (
    <>
      <Notes of={warnings} />
      {indexes.length > 0 ? (
        <PublishedAndCorrected {...{ of, preferred, prefix }} />
      ) : (
        <Empty>No published level would differ.</Empty>
      )}
      <Columns>
        <Card title={`${prefix}By index`}>
          <Table
            label={`${prefix}By index`}
            rows={indexes}
            first={9}
            columns={({ plain, prose, figure }) => [
              prose('Index', ({ index }) => <Ref to="index" id={index} />),
              plain('Variant', ({ variant }) => variant),
              figure('Days', ({ days }) => days),
              figure('Largest (bp)', ({ largestBp }) => largestBp, bp),
              figure('Lasting (bp)', ({ lastingBp }) => lastingBp, bp),
            ]}
          />
        </Card>
        <Card title={`${prefix}By country`} hint="The largest difference in a daily return.">
          <Table
            label={`${prefix}By country`}
            rows={byCountry}
            first={9}
            columns={({ plain, prose, figure }) => [
              plain('Country', ({ country }) => country),
              prose('Family', ({ family }) => family),
              plain('Date', ({ date }) => date),
              figure('Difference (bp)', (one) => one.bp, bp),
            ]}
          />
        </Card>
      </Columns>
      {moving.slice(0, 2).map((one) => (
        <Shares key={one.index} of={one} prefix={prefix} />
      ))}
      {moving.length > 2 && (
        <details>
          <summary>Each fact's share in {plural(moving.length - 2, 'more family', 'more families')}</summary>
          <div className="stack">
            {moving.slice(2).map((one) => (
              <Shares key={one.index} of={one} prefix={prefix} />
            ))}
          </div>
        </details>
      )}
      {reviews.length > 0 && (
        <Card title={`${prefix}Reviews that would have differed`}>
          <Table
            label={`${prefix}Reviews that would have differed`}
            rows={reviews}
            columns={({ plain, prose }) => [
              plain('Review', ({ id }) => <Ref to="review" id={id} />),
              prose('Would have joined', ({ joiners }) => list(joiners)),
              prose('Would not have', ({ leavers }) => list(leavers)),
            ]}
          />
        </Card>
      )}
      <Working {...{ of, prefix }} />
    </>
  );
}
