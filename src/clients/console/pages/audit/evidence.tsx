import { type ReactNode, useState } from 'react';
import { download, post } from '../../api/client';
import type { Schema } from '../../api/routes';
import { useObstacle } from '../../design/action';
import { Text } from '../../design/fields';
import { count, fixed } from '../../design/figures';
import { type Entries, Form } from '../../design/form';
import { Card, Code, Columns, Facts, Note, Notes } from '../../design/page';
import { Table } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import { IndexField } from '../index-field';
import { AuditPage } from './audit-page';
import { Problems } from './verification';

function Period(): ReactNode {
  const { asOf } = usePointInTime().dated;
  return (
    <div className="filters">
      <Text name="from" label="From" type="date" />
      <Text key={asOf} name="to" label="To" type="date" defaultValue={asOf} />
    </div>
  );
}

function Finding({ of }: { readonly of: Schema['EvidenceReportView'] }): ReactNode {
  const level = (value: number | null | undefined): string => fixed(value, 6);
  return (
    <>
      <Note tone={of.ok ? 'good' : 'bad'}>
        <strong>
          {of.ok ? `The file proves ${of.index} from ${of.from} to ${of.to}.` : 'The file does not verify.'}
        </strong>
      </Note>
      <Problems of={of.problems} />
      <Facts
        of={{
          Ledger: of.ledger,
          Events: of.events && count(of.events),
          'Payloads withheld': of.withheld,
          'Signed by': of.key && <Code>{of.key}</Code>,
        }}
      />
      <Notes tone="info" of={of.limits} />
      {of.ok && (
        <Table
          label="Levels calculated again"
          rows={of.levels}
          first={5}
          columns={({ plain, figure }) => [
            plain('Date', ({ date }) => date),
            figure('Price', ({ price }) => price, level),
            figure('Total return', ({ total }) => total, level),
            figure('Net return', ({ net }) => net, level),
          ]}
        />
      )}
    </>
  );
}

export function Evidence(): ReactNode {
  const [{ known }, blocked] = [usePointInTime(), useObstacle('audit', false)];
  const [finding, setFinding] = useState<Schema['EvidenceReportView']>();
  const periodOf = (form: Entries): { from: string; to: string; index: string } => ({
    ...known,
    from: form.text('from'),
    to: form.text('to'),
    index: form.text('index'),
  });
  return (
    <AuditPage
      title="Evidence and the audit report"
      about="Both are made as known at the point that the control at the top gives."
    >
      <Columns>
        <Card
          title="Evidence file"
          hint="All that a period's levels depend on, to be checked with no database or network."
        >
          <Form
            label="Export the evidence"
            blocked={blocked}
            submit={(form) => download('indexes/{index}/evidence', periodOf(form), 'evidence.jsonl')}
          >
            <IndexField />
            <Period />
          </Form>
        </Card>
        <Card
          title="Audit report"
          hint="A printable page with the records of a period: inputs, reviews, changes, judgement and errors."
        >
          <Form
            label="Write the report"
            blocked={blocked}
            submit={(form) => download('audit-report', periodOf(form), 'audit-report.html')}
          >
            <IndexField optional placeholder="Every index" />
            <Period />
          </Form>
        </Card>
      </Columns>
      <Card
        title="Check an evidence file"
        hint={
          <>
            This server does the check. To rely on nobody, run <code>indexledger evidence verify</code> on your own
            machine.
          </>
        }
      >
        <Form
          label="Check the file"
          blocked={blocked}
          submit={async (form) => {
            setFinding(undefined);
            setFinding(await post('evidence-checks', {}, { key: form.optional('key') }, form.files('file')));
          }}
        >
          <Text name="file" label="File" type="file" />
          <Text name="key" label="The signing key that you hold" optional />
        </Form>
        {finding && <Finding of={finding} />}
      </Card>
    </AuditPage>
  );
}
