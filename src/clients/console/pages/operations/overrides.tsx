import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Check, Choice, Reason, Text } from '../../design/fields';
import { list, percent, precise, words } from '../../design/figures';
import { Card, Facts, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import { IndexField } from '../index-field';
import { OperationsPage } from './operations-page';

type Target = Pick<Schema['OverrideRequest'], 'kind' | 'subject' | 'date'>;

export function Override({ label, of }: { readonly label: string; readonly of?: Target }): ReactNode {
  return (
    <Action
      label={label}
      title="Propose an override"
      needs="import"
      submit={(form) =>
        post(
          'overrides',
          {},
          {
            kind: form.text<Target['kind']>('kind'),
            subject: form.text('subject'),
            date: form.text('date'),
            value: form.number('value')!,
            reason: form.text('reason'),
          },
        )
      }
      then={({ id }) => `${id} waits for a second person.`}
    >
      <Choice
        name="kind"
        label="Of"
        options={[
          ['prices', 'A close'],
          ['fx', 'A rate per US dollar'],
        ]}
        defaultValue={of?.kind}
      />
      <Text name="subject" label="Security or currency" defaultValue={of?.subject} />
      <Text name="date" label="Date" type="date" defaultValue={of?.date} />
      <Text name="value" label="Value" type="number" step="any" min={0} />
      <Reason />
    </Action>
  );
}

function Steps({
  of: { id, status, subject, date, value, lastValue, move, reason, blocked },
}: {
  readonly of: Schema['OverrideView'];
}): ReactNode {
  if (status === 'withdrawn' || status === 'superseded') return null;
  return (
    <div className="row">
      {status === 'proposed' && (
        <Action
          label="Confirm"
          title={`Confirm ${id}`}
          needs="judge"
          blocked={blocked.confirm}
          submit={() => post('overrides/{id}/confirmation', { id }, {})}
        >
          <p>
            {subject} on {date} will be {value}, whatever any source says.
          </p>
          <Facts of={{ 'Last value': precise(lastValue), Move: percent(move), Reason: reason }} />
        </Action>
      )}
      <Action
        label="Withdraw"
        title={`Withdraw ${id}`}
        needs="judge"
        submit={(form) => post('overrides/{id}/withdrawal', { id }, { reason: form.text('reason') })}
      >
        <Reason />
      </Action>
    </div>
  );
}

function Disruptions(): ReactNode {
  const disruptions = useGet('disruptions', usePointInTime().dated);
  return (
    <Card
      title="Disruptions and delays"
      hint="Each issues a notice."
      actions={
        <>
          <Action
            label="Record a disruption"
            needs="close"
            submit={(form) =>
              post(
                'disruptions',
                {},
                {
                  exchange: form.text('exchange'),
                  date: form.text('date'),
                  closed: form.flag('closed'),
                  reason: form.text('reason'),
                },
              )
            }
          >
            <Text name="exchange" label="Exchange" placeholder="XNYS" />
            <Text name="date" label="Date" type="date" />
            <Check name="closed" label="It did not open at all" />
            <Reason />
          </Action>
          <Action
            label="Announce a delay"
            needs="close"
            submit={(form) =>
              post(
                'delays',
                {},
                {
                  index: form.text('index'),
                  date: form.optional('date'),
                  expected: form.text('expected'),
                  reason: form.text('reason'),
                },
              )
            }
          >
            <IndexField />
            <Text name="date" label="The day that is delayed" type="date" optional />
            <Text name="expected" label="When its levels are expected" />
            <Reason />
          </Action>
        </>
      }
    >
      <LoadedTable
        from={disruptions}
        label="Disruptions and delays"
        arrange={(all) => all.toReversed()}
        columns={({ plain, prose }) => [
          plain('Date', ({ date }) => date),
          plain('Kind', ({ kind }) => words(kind)),
          plain('Subject', ({ subject }) => subject),
          prose('Reason', ({ reason }) => reason),
          plain('By', ({ by }) => by),
        ]}
      />
    </Card>
  );
}

export function Overrides(): ReactNode {
  const overrides = useGet('overrides', usePointInTime().dated);
  return (
    <OperationsPage
      title="Overrides and disruptions"
      about="An override outranks every source until it is withdrawn, and needs a second person."
    >
      <Card title="Overrides" actions={<Override label="Propose an override" />}>
        <LoadedTable
          from={overrides}
          label="Overrides"
          arrange={(all) => all.toReversed()}
          keyOf={({ id }) => id}
          columns={({ plain, prose, figure }) => [
            plain('Date', ({ date }) => date),
            plain('Subject', ({ subject }) => subject),
            plain('Sources gave', ({ sources }) => list(sources.map(({ value }) => precise(value)))),
            figure('Last value', ({ lastValue }) => lastValue, precise),
            figure('Value', ({ value }) => value, precise),
            figure('Move', ({ move }) => move, percent),
            prose('Reason', ({ reason }) => reason),
            plain('By', ({ by, confirmedBy }) => list([by, confirmedBy ?? []].flat())),
            plain('Status', ({ status }) => <Status of={status} />),
            plain('Action', (override) => <Steps of={override} />),
          ]}
        />
      </Card>
      <Disruptions />
    </OperationsPage>
  );
}
