import { type ReactNode, useState } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { Text } from '../../design/fields';
import { percent, time, words } from '../../design/figures';
import { Filters } from '../../design/form';
import { Loaded } from '../../design/loaded';
import { Card, Status } from '../../design/page';
import { Table } from '../../design/table';
import { AuditPage } from '../audit/audit-page';

export function ControlsTable({ of }: { readonly of: readonly Schema['ControlView'][] }): ReactNode {
  return (
    <Table
      label="Controls"
      rows={of}
      columns={({ plain, prose }) => [
        prose('Control', ({ purpose, on, limit }) =>
          on && limit ? `${purpose} The limit is ${percent(limit, 0)}.` : purpose,
        ),
        plain('Setting', ({ control }) => <code>{control}</code>),
        plain('Status', ({ on }) => <Status of={on ? 'on' : 'off'} />),
      ]}
    />
  );
}

export function ControlsReport(): ReactNode {
  const [period, setPeriod] = useState<{ from?: string; to?: string }>({});
  const report = useGet('controls-report', { ...usePointInTime().known, ...period });
  return (
    <AuditPage title="Controls" about="Who made and who confirmed each intervention, worked out from the events.">
      <Filters apply={(form) => setPeriod({ from: form.optional('from'), to: form.optional('to') })}>
        <Text name="from" label="From" type="date" optional />
        <Text name="to" label="To" type="date" optional />
      </Filters>
      <Loaded from={report} doing="Reading the events">
        {({ controls, exceptions, interventions }) => (
          <>
            <Card title="Controls">
              <ControlsTable of={controls} />
            </Card>
            <Card title="Exceptions" hint="A breach fails verification.">
              <Table
                label="Exceptions"
                rows={exceptions}
                columns={({ plain, prose }) => [
                  plain('Position', ({ position }) => <Ref to="event" id={position} />),
                  plain('Kind', ({ breach }) => <Status of={breach ? 'breach' : 'warning'} />),
                  prose('What', ({ message }) => message),
                ]}
              />
            </Card>
            <Card title="Interventions">
              <Table
                label="Interventions"
                rows={interventions.toReversed()}
                columns={({ plain, prose }) => [
                  plain('Position', ({ position }) => <Ref to="event" id={position} />),
                  plain('Recorded', ({ recordedAt }) => time(recordedAt)),
                  plain('Kind', ({ kind }) => words(kind)),
                  prose('Subject', ({ subject }) => subject),
                  plain('Maker', ({ maker }) => maker),
                  prose('Confirmer', ({ confirmer }) => confirmer ?? 'Nobody'),
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </AuditPage>
  );
}
