import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Reason } from '../../design/fields';
import { words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Status } from '../../design/page';
import { Table } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import { OperationsPage } from './operations-page';

function Differences({ of: { calendar, status, days } }: { readonly of: Schema['CalendarComparisonView'] }): ReactNode {
  return (
    <Card
      title={calendar}
      hint={status === 'differs' ? 'The catalog has another definition.' : "Only the ledger's own rows differ."}
      actions={
        status === 'differs' && (
          <Action
            label="Adopt"
            title={`Adopt the catalog's ${calendar}`}
            needs="import"
            submit={(form) => post('calendars/{calendar}/adoption', { calendar }, { reason: form.text('reason') })}
            then={(reply) => `${calendar} is adopted.${reply.case ? ` The published days are in ${reply.case}.` : ''}`}
          >
            <p>No published level changes. If a published day is affected, a case opens.</p>
            <Reason />
          </Action>
        )
      }
    >
      <Table
        label={`Days on which ${calendar} differs`}
        rows={days}
        first={12}
        empty="No day differs from the start of the ledger's history to the end of next year."
        columns={({ plain }) => [
          plain('Date', ({ date }) => date),
          plain('Ledger', ({ ledger }) => words(ledger)),
          plain('Catalog', ({ catalog }) => words(catalog)),
          plain('On adoption', ({ ownRow }) => (ownRow ? "Stays: the ledger's own row" : 'Changes')),
        ]}
      />
    </Card>
  );
}

export function Calendars(): ReactNode {
  const calendars = useGet('calendars', { knownAt: usePointInTime().dated.knownAt });
  return (
    <OperationsPage
      title="Calendars"
      about="A calendar that the ledger uses follows the catalog only when someone adopts it."
    >
      <Loaded from={calendars}>
        {(all) => (
          <>
            {all
              .filter(({ status, days }) => status === 'differs' || days.length > 0)
              .map((one) => (
                <Differences key={one.calendar} of={one} />
              ))}
            <Card title="All calendars" hint="An unused one is copied in from the catalog when it is first needed.">
              <Table
                label="Calendars"
                rows={all}
                columns={({ plain }) => [
                  plain('Calendar', ({ calendar }) => calendar),
                  plain('Against the catalog', ({ status }) => <Status of={status} />),
                ]}
              />
            </Card>
          </>
        )}
      </Loaded>
    </OperationsPage>
  );
}
