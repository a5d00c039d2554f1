import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Choice, LongText, Text } from '../../design/fields';
import { list, words } from '../../design/figures';
import { Page, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { pathOf, Ref, useGo } from '../../context/links';
import { useParam, usePointInTime } from '../../context/point-in-time';
import { IndexField } from '../index-field';

type Summary = Schema['CaseSummary'];

const KINDS: readonly Summary['kind'][] = [
  'price',
  'dividend',
  'corporate-event',
  'market-disruption',
  'input',
  'rule',
];
const STATUSES: readonly Summary['status'][] = ['open', 'restated', 'reissued', 'declined', 'dismissed', 'merged'];

export function ReportError(): ReactNode {
  const go = useGo();
  return (
    <Action
      label="Report an error"
      primary
      needs="report-error"
      submit={(form) =>
        post(
          'cases',
          {},
          {
            kind: form.text<Summary['kind']>('kind'),
            description: form.text('description'),
            reporter: form.optional('reporter'),
            index: form.optional('index'),
            date: form.optional('date'),
          },
          form.files('attachments'),
        )
      }
      then={({ id }) => go(pathOf('cases', id))}
    >
      <Choice name="kind" label="Kind of error" options={KINDS} />
      <LongText name="description" label="What is wrong" />
      <IndexField optional />
      <Text name="date" label="Date of the error" type="date" optional />
      <Text name="reporter" label="Who found it" hint="By default, you." optional />
      <Text name="attachments" label="Attachments" type="file" multiple optional />
    </Action>
  );
}

export function CaseList(): ReactNode {
  const [status, setStatus] = useParam<Summary['status'] | ''>('status');
  const cases = useGet('cases', { ...usePointInTime().dated, status: status || undefined });
  return (
    <Page
      title="Cases"
      about="A case opens from a report, or by itself when a late fact affects a published day."
      actions={<ReportError />}
    >
      <div className="card">
        <div className="filters">
          <Choice label="Status" options={STATUSES} none="Any" value={status} onChoose={setStatus} optional />
        </div>
        <LoadedTable
          from={cases}
          label="Cases"
          arrange={(all) => all.toReversed()}
          empty="There are no such cases."
          columns={({ plain, prose }) => [
            plain('Id', ({ id }) => <Ref to="case" id={id} />),
            plain('Reported', ({ reported }) => reported),
            plain('Kind', ({ kind }) => words(kind)),
            prose('Description', ({ description }) => description),
            prose('Families', ({ families }) => list(families)),
            plain('Status', (one) => <Status of={one.status} />),
          ]}
        />
      </div>
    </Page>
  );
}
