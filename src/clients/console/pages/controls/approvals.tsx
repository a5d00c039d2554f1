import type { ReactNode } from 'react';
import { download, post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { pathOf, To } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { Action, Download } from '../../design/action';
import { Reason } from '../../design/fields';
import { list, plural, words } from '../../design/figures';
import { Card, Note, Page } from '../../design/page';
import { LoadedTable, Table } from '../../design/table';

type Approval = Schema['ApprovalView'];

function Preview({
  id,
  of: { rows, facts, isLate },
}: {
  readonly id: string;
  readonly of: Schema['CommandPreviewView'];
}): ReactNode {
  return (
    <>
      {isLate && <Note tone="warn">It bears on a published day, so it will open a case.</Note>}
      {facts.length < rows && (
        <div className="row">
          <p>It records {plural(rows, 'fact')}. These are the first, corrections before the others.</p>
          <Download
            label="Save the whole file"
            needs="audit"
            save={() => download('imports/{id}/files/{number}', { id, number: 1 }, id)}
          />
        </div>
      )}
      {facts.length > 0 && (
        <Table
          label="What it would record"
          rows={facts}
          first={10}
          columns={({ plain, prose }) => [
            plain('Date', ({ date }) => date),
            plain('Subject', ({ subject }) => subject),
            prose('Known', ({ before }) => before ?? '–'),
            prose('Would be', ({ after }) => after ?? 'Withdrawn'),
          ]}
        />
      )}
    </>
  );
}

function Steps({ of: { id, kind, what, by, waitingFor, preview } }: { readonly of: Approval }): ReactNode {
  const { account } = useMe();
  const blocked = !waitingFor.includes(account) && `This waits for ${waitingFor.join(', ') || 'a second person'}.`;
  // A review's page has its members and warnings, and a reset's invitation is shown on the People page.
  if (kind === 'review') return <To path={pathOf('reviews', id)}>Open the review</To>;
  if (kind === 'access') return <To path="/people">Open the request</To>;
  return (
    <div className="row">
      <Action
        label="Confirm"
        title={`Confirm ${id}`}
        needs="confirm"
        blocked={blocked}
        submit={() => post('approvals/{id}/confirmation', { id }, {})}
      >
        <p>
          From {by}: {what}
        </p>
        {preview && <Preview id={id} of={preview} />}
      </Action>
      <Action
        label={by === account ? 'Take back' : 'Decline'}
        title={`${by === account ? 'Take back' : 'Decline'} ${id}`}
        needs="confirm"
        blocked={by !== account && blocked}
        submit={(form) => post('approvals/{id}/refusal', { id }, { reason: form.text('reason') })}
      >
        <Reason />
      </Action>
    </div>
  );
}

export function Approvals(): ReactNode {
  const approvals = useGet('approvals', usePointInTime().known);
  return (
    <Page title="Approvals" about="None of these counts until a second person confirms it.">
      <Card title="Waiting for a second person">
        <LoadedTable
          from={approvals}
          label="Approvals"
          empty="Nothing is waiting."
          keyOf={({ id }) => id}
          columns={({ plain, prose }) => [
            plain('Id', ({ id }) => id),
            plain('Kind', ({ kind }) => words(kind)),
            prose('What', ({ what }) => what),
            plain('By', ({ by }) => by),
            prose('Waits for', ({ waitingFor }) => list(waitingFor)),
            plain('Action', (approval) => <Steps of={approval} />),
          ]}
        />
      </Card>
    </Page>
  );
}
