import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { list, time, words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Code, Columns, Facts, Note, Page, Status } from '../../design/page';
import { Table } from '../../design/table';
import { type Moment, Timeline } from '../../design/timeline';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { Notices } from '../notices/notices';
import { Analyses } from './analyses';
import { ChangeConsultation } from './consultation';
import { Diff } from './diff';
import { ChangeImpact } from './impact';
import { NextSteps, ProposerSteps, Voting } from './steps';

export interface ChangeProps {
  readonly change: Schema['ChangeView'];
}

const STAGES: Readonly<Record<Schema['StageView']['stage'], string>> = {
  client: "The client's instruction",
  partner: "The partner's opinion",
  advice: "The advisory committee's advice",
  'public-consultation': 'Public consultation',
  'user-consultation': 'Consultation of known users',
  'final-advice': "Advice on the consultation's results",
  approval: 'Approval',
};

function Route({ change }: ChangeProps): ReactNode {
  const { route, opinions, waitingFor, history, inForce, status, effective } = change;
  const next = waitingFor.length > 0 ? route.find(({ passed }) => !passed) : undefined;
  const waits = waitingFor.map(({ what, from }) => `Waits for ${what}, from ${list(from)}.`).join('\n');
  const stages = route.map(({ stage, passed }): Moment => {
    const said = opinions
      .filter((one) => one.stage === stage)
      .map(({ by, supports, comment }) => `${by}, ${supports ? 'for' : 'against'}: ${comment}`);
    const title = stage === 'approval' ? `Approval by the ${words(change.approver).toLowerCase()}` : STAGES[stage];
    if (stage === next?.stage) return { title, state: 'now', detail: waits };
    return { title, state: passed ? 'done' : 'ahead', detail: said.join('\n') };
  });
  const hasEnded = ['rejected', 'withdrawn', 'rescinded'].includes(status);
  return (
    <Card title="The route">
      <Timeline
        of={[
          { title: 'Proposed', detail: `${list(change.proposers)}, ${time(history[0]?.at)}` },
          ...stages,
          hasEnded
            ? { title: words(status), detail: change.endedBecause }
            : { title: `In force from ${effective}`, state: inForce ? 'done' : 'ahead', detail: !next && waits },
        ]}
      />
      <NextSteps change={change} />
    </Card>
  );
}

function Summary({ change }: ChangeProps): ReactNode {
  return (
    <Card title="The proposal">
      <Facts
        of={{
          Status: <Status of={change.status} />,
          Family:
            change.kind === 'launch' && !change.inForce
              ? change.family
              : change.family && <Ref to="index" id={change.family} />,
          Reason: change.reason,
          Effective: change.effective,
          Urgent: change.urgent,
          Follows: change.after && <Ref to="change" id={change.after} />,
          Topics: list(change.topics.map(words)),
          Class: change.class && words(change.class),
          Origin: words(change.origin),
          Revision: change.revision,
          Version: change.version,
          'Document hash': <Code>{change.hash}</Code>,
        }}
      />
    </Card>
  );
}

export function ChangePage({ id }: { readonly id: string }): ReactNode {
  const asked = useGet('changes/{id}', { ...usePointInTime().dated, id });
  return (
    <Page
      title={asked.data?.title ?? id}
      about={asked.data && id}
      actions={asked.data && <ProposerSteps change={asked.data} />}
    >
      <Loaded from={asked}>
        {(change) => (
          <>
            {change.status === 'stale' && (
              <Note tone="warn">What it was based on has changed, so it must be amended or withdrawn.</Note>
            )}
            <Columns>
              <div className="stack">
                <Summary change={change} />
                <Voting change={change} />
              </div>
              <Route change={change} />
            </Columns>
            {change.diff.length > 0 && (
              <Card title="What would change">
                <Diff of={change.diff} />
              </Card>
            )}
            <ChangeConsultation change={change} />
            <ChangeImpact change={change} />
            <Analyses change={change} />
            <Columns>
              <Card title="History">
                <Table
                  label="History"
                  rows={change.history}
                  columns={({ plain, prose }) => [
                    plain('Date', ({ position, at }) => (
                      <Ref to="event" id={position}>
                        {at.slice(0, 10)}
                      </Ref>
                    )),
                    plain('By', ({ by }) => by),
                    prose('Step', ({ type, note }) => [words(type), note].filter(Boolean).join(': ')),
                  ]}
                />
              </Card>
              <Notices about={id} empty="A notice is issued when a consultation opens, and on approval." />
            </Columns>
          </>
        )}
      </Loaded>
    </Page>
  );
}
