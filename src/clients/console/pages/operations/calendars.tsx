import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Choice, Reason, Text } from '../../design/fields';
import { words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Filters } from '../../design/form';
import { Card, Facts, Status } from '../../design/page';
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

function HolidaysOf({ calendar, year }: { readonly calendar: string; readonly year: string }): ReactNode {
  const { knownAt } = usePointInTime().dated;
  const about = useGet('calendars/{calendar}', { calendar, knownAt });
  const days = useGet('calendars/{calendar}/holidays', {
    calendar,
    knownAt,
    from: `${year}-01-01`,
    to: `${year}-12-31`,
  });
  return (
    <>
      <Loaded from={about}>
        {({ name, weekend, closes, timeZone, knownFrom, knownThrough }) => (
          <Facts
            of={{
              Name: name,
              Weekend: weekend.map(words).join(', '),
              Closes: closes ? `${closes}, ${timeZone}` : 'Not stated',
              Known: knownThrough ? `${knownFrom} to ${knownThrough}` : 'Not stated',
            }}
          />
        )}
      </Loaded>
      <Loaded from={days}>
        {(rows) => (
          <Table
            label="Days that differ from the usual week"
            rows={rows}
            empty="No day differs from the usual week."
            columns={({ plain }) => [plain('Date', ({ date }) => date), plain('Status', ({ status }) => words(status))]}
          />
        )}
      </Loaded>
    </>
  );
}

function Holidays({ among }: { readonly among: readonly string[] }): ReactNode {
  const [chosen, setChosen] = useState<{ calendar: string; year: string }>();
  return (
    <Card title="Holidays">
      <Filters
        label="List the days"
        apply={(form) => setChosen({ calendar: form.text('calendar'), year: form.text('year') })}
      >
        <Choice name="calendar" label="Calendar" options={among} verbatim />
        <Text name="year" label="Year" type="number" min={1900} max={2199} defaultValue={new Date().getFullYear()} />
      </Filters>
      {chosen && <HolidaysOf {...chosen} />}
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
            <Holidays among={all.map(({ calendar }) => calendar)} />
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
