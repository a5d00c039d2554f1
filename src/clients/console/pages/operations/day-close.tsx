import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Choice, Reason, Text } from '../../design/fields';
import { count, fixed, words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Notes, Status } from '../../design/page';
import { Table } from '../../design/table';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { useFamilies } from '../index-field';
import { describeClose, WaitingOverrides, WhyStopped } from './close-status';
import { OperationsPage } from './operations-page';
import { Override } from './overrides';

type Flag = Schema['CheckFlagView'];

const FLAGS_SHOWN = 500;
/** The flags whose subject has no close or rate to override. */
const NOT_OF_A_VALUE: readonly Flag['check'][] = [
  'set-aside',
  'unconfirmed-action',
  'carried-weight',
  'series-gap',
  'series-value',
  'large-dividend',
  'share-jump',
  'float-jump',
];

function Remedies({
  flag: { id, status, check, subject, date, value, message, acceptedBy, acceptedBecause },
}: {
  flag: Flag;
}): ReactNode {
  if (status !== 'open')
    return (
      <span title={acceptedBecause}>
        {words(status)}
        {acceptedBy && ` by ${acceptedBy}`}
      </span>
    );
  const kind = ['fx-jump', 'missing-rate', 'unusual-rate'].includes(check) ? 'fx' : 'prices';
  return (
    <div className="row">
      <Action
        label="Accept"
        title="Accept the value as it is"
        needs="close"
        revision={value}
        submit={(form) => post('checks/acceptances', {}, { flags: [id], values: [value], reason: form.text('reason') })}
      >
        <p>
          {subject} on {date}: {message}.
        </p>
        <Reason />
      </Action>
      {!NOT_OF_A_VALUE.includes(check) && <Override label="Override" of={{ kind, subject, date }} />}
    </div>
  );
}

function Outcome({ of: { families, warnings } }: { readonly of: Schema['CloseReply'] }): ReactNode {
  return (
    <Card title="The close that you ran">
      <Table
        label="The close that you ran"
        rows={families}
        first={10}
        columns={({ plain, prose, figure }) => [
          plain('Family', ({ family }) => <Ref to="index" id={family} />),
          figure('Days published', ({ days }) => days),
          plain('Through', ({ through }) => through),
          figure('Level', ({ level }) => level, fixed),
          plain('Status', ({ status }) => <Status of={status} />),
          prose('Why it stopped', (stop) => <WhyStopped {...stop} />),
        ]}
      />
      <Notes of={warnings} />
    </Card>
  );
}

export function DayClose(): ReactNode {
  const checks = useGet('checks', { ...usePointInTime().dated, limit: FLAGS_SHOWN });
  const [[outcome, setOutcome], families] = [useState<Schema['CloseReply']>(), useFamilies()];
  return (
    <OperationsPage
      title="Flags and the close"
      about="Checks flag, and never alter. In a governed ledger a serious flag holds the close."
      actions={
        <Action
          label="Close the day"
          primary
          needs="close"
          submit={(form) => post('closes', {}, { through: form.optional('through'), index: form.optional('index') })}
          then={(reply) => (setOutcome(reply), describeClose(reply))}
        >
          <p>This publishes every open day that is ready. A published level changes only by a restatement.</p>
          <Text name="through" label="Through" type="date" hint="By default, the last day that has prices." optional />
          <Choice name="index" label="Family" options={families} none="Every family" verbatim optional />
        </Action>
      }
    >
      {outcome && <Outcome of={outcome} />}
      <Loaded from={checks} doing="Running the checks">
        {({ flags, total, families: readiness }) => (
          <>
            <Card title="Flags" hint={total > flags.length && `The first ${count(flags.length)} of ${count(total)}.`}>
              <Table
                label="Flags"
                rows={flags}
                keyOf={({ id }) => id}
                empty="Nothing looks wrong in the open days."
                columns={({ plain, prose }) => [
                  plain('Date', ({ id, date }) => <span id={id}>{date}</span>),
                  plain('Severity', ({ serious, holds }) => (
                    <Status of={holds ? 'held' : serious ? 'serious' : 'warning'} />
                  )),
                  plain('Subject', ({ subject }) => subject),
                  plain('Check', ({ check }) => words(check)),
                  prose('What', (flag) => (
                    <>
                      {flag.message}
                      <WaitingOverrides of={flag} />
                    </>
                  )),
                  plain('Remedy', (flag) => <Remedies flag={flag} />),
                ]}
              />
            </Card>
            <Card title="Readiness">
              <Table
                label="Readiness"
                rows={readiness.toSorted((a, b) => Number(a.status === 'closed') - Number(b.status === 'closed'))}
                first={12}
                empty="No index has been launched."
                columns={({ plain, prose, figure }) => [
                  plain('Family', ({ family }) => <Ref to="index" id={family} />),
                  plain('Closed through', ({ through }) => through ?? 'Not yet'),
                  figure('Days ready', ({ ready }) => ready),
                  plain('Status', ({ status }) => <Status of={status} />),
                  prose('Why', (stop) => <WhyStopped {...stop} />),
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </OperationsPage>
  );
}
