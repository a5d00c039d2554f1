import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Bars } from '../../design/bars';
import { Choice, LongText, Reason } from '../../design/fields';
import { anyValue, count, percent, words } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Columns, Facts, Listing, Note, Notes, Page, Status } from '../../design/page';
import { Table } from '../../design/table';
import { pathOf, Ref, To, useGo } from '../../context/links';
import { useParam, usePointInTime } from '../../context/point-in-time';
import { AskWhy, RULING } from './why';

interface Props {
  readonly of: Schema['ReviewView'];
}

function Actions({ of: { review, backTests } }: Props): ReactNode {
  const [{ id, blocked }, go] = [review, useGo()];
  const lastRun = Math.max(...backTests.map(({ position }) => position));
  return (
    <>
      <Action
        label="Sign off"
        primary
        needs="sign-off-review"
        blocked={blocked.signOff}
        submit={(form) => post('reviews/{id}/sign-off', { id }, { comment: form.optional('comment') })}
      >
        <p>
          {count(review.adds)} join and {count(review.deletes)} leave after the close of {review.afterClose}.
        </p>
        <LongText name="comment" label="Comment" optional />
      </Action>
      {backTests.length > 1 && (
        <Action
          label={`Sign off all ${backTests.length} back-tested reviews`}
          needs="sign-off-review"
          blocked={backTests.find((one) => one.blocked.signOff)?.blocked.signOff}
          revision={lastRun}
          submit={(form) =>
            post(
              'reviews/{id}/sign-off',
              { id: review.family },
              { comment: form.optional('comment'), shownAt: lastRun },
            )
          }
        >
          <Table
            label="Back-tested reviews"
            rows={backTests}
            columns={({ plain, figure }) => [
              plain('Review', (one) => one.id),
              figure('Adds', ({ adds }) => adds),
              figure('Deletes', ({ deletes }) => deletes),
              figure('Turnover', ({ turnover }) => turnover, percent),
            ]}
          />
          <LongText name="comment" label="Comment" optional />
        </Action>
      )}
      {!blocked.decline && (
        <Action
          label="Decline"
          needs="sign-off-review"
          submit={(form) => post('reviews/{id}/decline', { id }, { reason: form.text('reason') })}
          then={(reply) => go(pathOf('reviews', reply.id))}
        >
          <p>The run before this one stands again.</p>
          <Reason />
        </Action>
      )}
      <Action
        label={review.lockedDown ? 'Run again by exception' : 'Run again'}
        needs="close"
        blocked={blocked.rerun}
        submit={(form) =>
          post('reviews/{id}/rerun', { id }, { reason: form.text('reason'), exception: review.lockedDown })
        }
        then={(reply) => go(pathOf('reviews', reply.id))}
      >
        {review.lockedDown && (
          <p>It is locked down. A second person must sign off the new outcome, and a notice will give your reason.</p>
        )}
        <Reason />
      </Action>
    </>
  );
}

function Funnel({ of }: Props): ReactNode {
  const { funnel, members } = of;
  const seen = funnel.reduce((total, { dropped }) => total + dropped, members.length);
  const rows = funnel.map((step, i) => ({
    ...step,
    left: funnel.slice(0, i + 1).reduce((rest, { dropped }) => rest - dropped, seen),
  }));
  return (
    <Card title="The funnel" hint={`${count(seen)} securities were considered.`}>
      <Bars
        label="The funnel"
        rows={rows}
        first={60}
        columns={({ plain, figure }) => [
          plain('Step', ({ step }) => step),
          figure('Dropped', ({ dropped }) => dropped),
          figure('Left', ({ left }) => left),
        ]}
        spans={({ left, dropped }) => [
          { from: 0, to: left },
          ...(dropped > 0 ? [{ from: left, to: left + dropped, tone: 'second' as const }] : []),
        ]}
      />
    </Card>
  );
}

function Movers({ of: { adds, deletes, members, excluded } }: Props): ReactNode {
  const weights = new Map(members.map(({ security, weight }) => [security, weight]));
  const reasons = new Map(excluded.map(({ security, reason }) => [security, reason]));
  return (
    <Columns>
      <Card title="Adds">
        <Table
          label="Adds"
          rows={adds}
          first={12}
          columns={({ plain, figure }) => [
            plain('Security', (security) => security),
            figure(
              'Weight',
              (security) => weights.get(security),
              (weight) => percent(weight, 4),
            ),
          ]}
        />
      </Card>
      <Card title="Deletes">
        <Table
          label="Deletes"
          rows={deletes}
          first={12}
          columns={({ plain, prose }) => [
            plain('Security', (security) => security),
            prose('Reason', (security) => reasons.get(security)),
          ]}
        />
      </Card>
    </Columns>
  );
}

function InThisReview({ of: { members, excluded, index, review }, security }: Props & { security: string }): ReactNode {
  const isIt = (one: { security: string }): boolean => one.security.toLowerCase() === security.toLowerCase();
  const [member, ruling] = [members.find(isIt), excluded.find(isIt)];
  const found = Object.entries(member ?? {}).filter(([name]) => name !== 'security' && name !== 'weight');
  return (
    <>
      <Note tone={member ? 'good' : 'warn'}>
        <strong>
          {member && `${member.security} passed every step, and was chosen at ${percent(member.weight, 4)}.`}
          {ruling && `${ruling.security} was dropped.`}
          {!member && !ruling && `${review.id} did not consider “${security}”.`}
        </strong>
      </Note>
      {ruling && <Table label="Its ruling" rows={[ruling]} columns={RULING} />}
      {found.length > 0 && (
        <Facts of={Object.fromEntries(found.map(([name, value]) => [words(name), anyValue(value)]))} />
      )}
      <To path={pathOf('indexes', index, 'reviews')} query={{ security: (member ?? ruling)?.security ?? security }}>
        Its standing in the index, with every finding
      </To>
    </>
  );
}

function Exclusions({ of: { excluded } }: Props): ReactNode {
  const [step, setStep] = useParam('step');
  const steps = [...new Set(excluded.map((one) => one.step))];
  return (
    <Card
      title="Left out"
      actions={<Choice label="Step" options={steps} none="All" value={step} onChoose={setStep} verbatim optional />}
    >
      <Table
        label="Left out"
        first={12}
        rows={excluded.filter((one) => !step || one.step === step)}
        columns={({ plain }) => [plain('Security', ({ security }) => security), ...RULING]}
      />
    </Card>
  );
}

export function ReviewPage({ id }: { readonly id: string }): ReactNode {
  const asked = useGet('reviews/{id}', { ...usePointInTime().known, id });
  return (
    <Page title={`Review ${id}`} actions={asked.data && <Actions of={asked.data} />}>
      <Loaded from={asked}>
        {(view) => (
          <>
            <Notes of={view.warnings} />
            <Columns>
              <div className="stack">
                <Card title="Outcome">
                  <Facts
                    headline
                    of={{
                      Members: count(view.members.length),
                      Adds: count(view.adds.length),
                      Deletes: count(view.deletes.length),
                      Turnover: percent(view.turnover),
                    }}
                  />
                  <Facts
                    of={{
                      Status: <Status of={view.review.status} />,
                      Family: <Ref to="index" id={view.index} />,
                      'Cut-off': view.cutOff,
                      Announcement: view.announcement,
                      'Queries end': view.queriesEnd,
                      'Lock-down': view.lockDown,
                      'Weights fixed': view.fixing,
                      'After the close of': view.afterClose,
                      'Run by': (
                        <Ref to="event" id={view.review.position}>
                          {view.review.runBy}
                        </Ref>
                      ),
                      'Signed off by': view.review.signedOffBy,
                      [view.supersedes?.afterLockDown ? 'Run again, by exception' : 'Run again']:
                        view.supersedes?.reason,
                    }}
                  />
                  <details>
                    <summary>The thresholds that it worked out</summary>
                    <Listing label="Thresholds" of={view.figures} />
                  </details>
                </Card>
                <AskWhy>{(security) => <InThisReview of={view} security={security} />}</AskWhy>
              </div>
              <Funnel of={view} />
            </Columns>
            <Movers of={view} />
            <Exclusions of={view} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
