import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { count, plural, time } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Columns, Facts, Page } from '../../design/page';
import { LoadedTable, Table } from '../../design/table';
import { Ref, To } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { ControlsTable } from '../controls/controls-report';
import { Consultations } from '../notices/consultations';
import { WaitingForMe } from './waiting-for-me';
import { NOTICE_COLUMNS } from '../notices/notices';

function LastVerification(): ReactNode {
  const jobs = useGet('jobs', { kind: 'verification', status: 'done', limit: 1 });
  const id = jobs.data?.at(0)?.id;
  const job = useGet('jobs/{id}', { id: id ?? '' }, { enabled: id !== undefined }).data;
  const verdict = job?.result && 'ok' in job.result && (job.result.ok ? 'passed' : 'failed');
  return (
    <Loaded from={jobs}>
      {() => (
        <To path="/audit/verification" query={{ job: id }}>
          {job && verdict
            ? `${verdict === 'passed' ? 'Passed' : 'FAILED'} at position ${job.position}, ${time(job.finishedAt)}`
            : 'None has been run as a job'}
        </To>
      )}
    </Loaded>
  );
}

function Health(): ReactNode {
  const { known, dated } = usePointInTime();
  const ledger = useGet('ledger', {});
  const last = useGet('events', { ...dated, last: 1 }).data?.at(0);
  const checkpoint = useGet('checkpoints', known).data?.reduce((most, { size }) => Math.max(most, size), 0);
  return (
    <Card title="The ledger">
      <Loaded from={ledger}>
        {({ id, mode, engine }) => (
          <Facts
            of={{
              Kind: mode === 'sandbox' ? 'A sandbox' : 'Governed',
              Id: id,
              Engine: `Version ${engine}`,
              'Last event': last && (
                <Ref to="event" id={last.position}>
                  Position {last.position}, {time(last.recordedAt)}
                </Ref>
              ),
              'Last checkpoint': last && checkpoint !== undefined && (
                <To path="/audit/checkpoints">
                  {checkpoint ? `Position ${checkpoint}, ${plural(last.position - checkpoint, 'event')} ago` : 'None'}
                </To>
              ),
              'Last verification': <LastVerification />,
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}

function ControlsOff(): ReactNode {
  const off = useGet('policy', usePointInTime().dated).data?.controls.filter(({ on }) => !on) ?? [];
  return (
    off.length > 0 && (
      <Card title="Controls that are off" hint="The board turns them on in a new version of the policy.">
        <ControlsTable of={off} />
      </Card>
    )
  );
}

function Families(): ReactNode {
  const indexes = useGet('indexes', usePointInTime().dated);
  return (
    <Card title="Families">
      <Loaded from={indexes}>
        {(all) => (
          <Table
            label="Families"
            first={12}
            rows={all.filter(({ id, family }) => id === family)}
            empty="No index has been launched."
            columns={({ plain, prose }) => [
              prose('Family', ({ id, name }) => (
                <Ref to="index" id={id}>
                  {name}
                </Ref>
              )),
              {
                title: 'Indexes',
                kind: 'figure',
                cell: ({ id }) => count(all.filter(({ family }) => family === id).length),
              },
              plain('Closed through', ({ date }) => date ?? 'Not yet'),
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function LatestNotices(): ReactNode {
  const notices = useGet('notices', usePointInTime().dated);
  return (
    <Card title="Latest notices" actions={<To path="/notices">All notices</To>}>
      <LoadedTable
        from={notices}
        label="Latest notices"
        arrange={(all) => all.slice(-5).reverse()}
        columns={NOTICE_COLUMNS}
      />
    </Card>
  );
}

export function Home(): ReactNode {
  const { may, account, mode } = useMe();
  const isStaff = may('read-ledger');
  return (
    <Page title="Home" about={`Signed in as ${account}.`}>
      {isStaff && <WaitingForMe />}
      {isStaff && mode === 'governed' && <ControlsOff />}
      {may('read-published') ? (
        <Columns>
          <div className="stack">
            {isStaff ? <Health /> : <Consultations />}
            <LatestNotices />
          </div>
          <Families />
        </Columns>
      ) : (
        <p className="empty">Your account has no role yet. An administrator can give you one, or a seat.</p>
      )}
    </Page>
  );
}
