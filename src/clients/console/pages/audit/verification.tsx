import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { refresh, useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Button } from '../../design/action';
import { LongText } from '../../design/fields';
import { count, percent, time } from '../../design/figures';
import { Form, useCommand } from '../../design/form';
import { Failure, Loaded } from '../../design/loaded';
import { Card, Code, Columns, Facts, Note, Status } from '../../design/page';
import { LoadedTable, Table } from '../../design/table';
import { Ref, To } from '../../context/links';
import { useParam } from '../../context/point-in-time';
import { AuditPage } from './audit-page';

function isUnderWay({ status }: Pick<Schema['JobSummary'], 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

export function Problems({ of }: { readonly of: readonly Schema['ProblemView'][] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <Table
      label="Problems"
      rows={of}
      columns={({ plain, prose }) => [
        plain('Position', ({ position }) => <Ref to="event" id={position} />),
        prose('Problem', ({ message }) => message),
      ]}
    />
  );
}

function Result({ of }: { readonly of: Schema['VerifyReply'] }): ReactNode {
  return (
    <>
      <Note tone={of.ok ? 'good' : 'bad'}>
        <strong>
          {of.ok ? `The ledger verifies through position ${of.position}.` : 'The ledger does not verify.'}
        </strong>
      </Note>
      <Facts
        headline
        of={{
          Events: count(of.events),
          Bodies: count(of.bodies),
          Publications: count(of.publications),
          Reviews: count(of.reviews),
          Checkpoints: count(of.checkpoints),
        }}
      />
      <Facts of={{ Root: <Code>{of.root}</Code> }} />
      <Problems of={of.problems} />
    </>
  );
}

function Run({ id }: { readonly id: string }): ReactNode {
  const job = useGet('jobs/{id}', { id }, { pollWhile: isUnderWay });
  const cancel = useCommand(() => post('jobs/{id}/cancellation', { id }, {}).then(refresh));
  return (
    <Card
      title="This run"
      actions={job.data && isUnderWay(job.data) && <Button label="Cancel" onPress={() => cancel.mutate(undefined)} />}
    >
      <Loaded from={job}>
        {({ status, progress, parts, result, error }) => {
          if (result && 'ok' in result) return <Result of={result} />;
          if (!isUnderWay({ status })) return <Note tone="bad">{error?.message ?? `It was ${status}.`}</Note>;
          const tasks = parts.flatMap(({ status, title, task }) => (status === 'running' ? (task ?? title) : []));
          return (
            <>
              <progress value={progress} aria-label="Progress" />
              <p role="status">
                {percent(progress, 0)}: {tasks.join('; ') || 'waiting for a worker'}
              </p>
            </>
          );
        }}
      </Loaded>
      <Failure error={cancel.error} />
    </Card>
  );
}

export function Verification(): ReactNode {
  const [job, setJob] = useParam('job');
  const runs = useGet('jobs', { kind: 'verification', limit: 20 }, { pollWhile: (all) => all.some(isUnderWay) });
  return (
    <AuditPage
      title="Verification"
      about="Checks every hash, and calculates every publication again from the inputs alone. It covers the ledger as it is now."
    >
      {job && <Run id={job} />}
      <Columns>
        <Card title="Start a run">
          <Form
            label="Verify the ledger"
            submit={async (form) => {
              const checkpoint = form.optional('checkpoint');
              setJob((await post('jobs/verifications', {}, { checkpoint: checkpoint && `${checkpoint}\n` })).id);
              void runs.refetch();
            }}
          >
            <LongText
              name="checkpoint"
              label="A checkpoint that you kept"
              className="source"
              rows={5}
              hint="It exposes a ledger that was cut short, or rewritten and hashed again."
              optional
            />
          </Form>
        </Card>
        <Card title="Earlier runs">
          <LoadedTable
            from={runs}
            label="Earlier runs"
            columns={({ plain }) => [
              plain('Started', ({ id, createdAt }) => (
                <To path="/audit/verification" query={{ job: id }}>
                  {time(createdAt)}
                </To>
              )),
              plain('By', ({ actor }) => actor),
              plain('Through', ({ position }) => position),
              plain('Status', ({ status }) => <Status of={status === 'done' ? 'finished' : status} />),
            ]}
          />
        </Card>
      </Columns>
    </AuditPage>
  );
}
