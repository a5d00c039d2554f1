import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Checks, Choice, Reason, Text } from '../../design/fields';
import { words } from '../../design/figures';
import { Card, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';

type SeatBody = Schema['SeatView']['body'];

const BODIES: readonly SeatBody[] = ['board', 'advisory-committee', 'action-committee'];

export function describeReply({ status, position }: Schema['PeopleReply']): string {
  return status === 'pending' ? 'It now waits for a second person.' : `Recorded at position ${position}.`;
}

export function Bodies({ accounts }: { readonly accounts: readonly string[] }): ReactNode {
  const seats = useGet('seats', usePointInTime().dated);
  return (
    <Card
      title="Seats"
      hint="Found the board in one step. From then on a member confirms every seat."
      actions={
        <Action
          label="Give seats"
          needs="manage-people"
          then={describeReply}
          submit={(form) =>
            post(
              'bodies/{body}/seats',
              { body: form.text<SeatBody>('body') },
              {
                accounts: form.all('accounts'),
                chair: form.optional('chair'),
                from: form.optional('from'),
                until: form.optional('until'),
                reason: form.text('reason'),
              },
            )
          }
        >
          <Choice name="body" label="Body" options={BODIES} />
          <Checks name="accounts" label="Accounts" options={accounts} />
          <Choice name="chair" label="Chair" options={accounts} none="No new chair" verbatim optional />
          <Text name="from" label="From" type="date" hint="By default, today." optional />
          <Text name="until" label="Until" type="date" optional />
          <Reason />
        </Action>
      }
    >
      <LoadedTable
        from={seats}
        label="Seats"
        empty="No body has members yet."
        columns={({ plain }) => [
          plain('Body', ({ body }) => words(body)),
          plain('Account', ({ account, chair }) => (chair ? `${account} (chair)` : account)),
          plain('From', ({ from }) => (from === '1900-01-01' ? 'The start' : from)),
          plain('Until', ({ until }) => until ?? '–'),
          plain('Status', ({ sitting }) => <Status of={sitting ? 'sitting' : 'not-sitting'} />),
          plain(
            'Action',
            ({ body, account, sitting }) =>
              sitting && (
                <Action
                  label="End"
                  title={`End the seat of ${account}`}
                  needs="manage-people"
                  then={describeReply}
                  submit={(form) =>
                    post('bodies/{body}/departures', { body }, { account, reason: form.text('reason') })
                  }
                >
                  <Reason />
                </Action>
              ),
          ),
        ]}
      />
    </Card>
  );
}
