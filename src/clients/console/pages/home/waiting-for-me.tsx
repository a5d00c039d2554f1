import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { list, plural, words } from '../../design/figures';
import { Failure, Loading } from '../../design/loaded';
import { Card, Status } from '../../design/page';
import { Table } from '../../design/table';
import { pathOf, To } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';

interface Task {
  readonly kind: string;
  readonly subject: string;
  readonly path: string;
  readonly what: string;
  readonly status: string;
}

export function WaitingForMe(): ReactNode {
  const { account, may } = useMe();
  const { known, dated } = usePointInTime();
  const asked = {
    changes: useGet('changes', { ...dated, waitingFor: account }),
    approvals: useGet('approvals', known, { enabled: may('confirm') }),
    cases: useGet('cases', { ...dated, status: 'open' }, { enabled: may('decide-case') || may('investigate') }),
    checks: useGet('checks', { ...dated, limit: 1 }, { enabled: may('close') }),
    duties: useGet('methodology-reviews', dated, { enabled: may('propose') || may('vote') }),
  };
  const { changes, approvals, cases, checks, duties } = asked;
  const tasks: Task[] = [
    ...(changes.data ?? []).map(({ id, title, status, waitingFor }) => {
      const mine = waitingFor.filter(({ from }) => from.includes(account)).map(({ what }) => what);
      return {
        kind: 'Change',
        subject: title,
        path: pathOf('changes', id),
        what: `Waits for ${mine.join('; ')}`,
        status,
      };
    }),
    ...(approvals.data ?? [])
      .filter(({ waitingFor }) => waitingFor.includes(account))
      .map(({ id, kind, what }) => {
        if (kind === 'review')
          return { kind: 'Sign-off', subject: id, path: pathOf('reviews', id), what, status: 'awaiting-sign-off' };
        return {
          kind: words(kind),
          subject: id,
          path: kind === 'access' ? '/people' : '/approvals',
          what,
          status: 'pending',
        };
      }),
    ...(cases.data ?? []).map(({ id, description, status }) => {
      return { kind: 'Case', subject: id, path: pathOf('cases', id), what: description, status };
    }),
    ...(checks.data?.families ?? [])
      .filter(({ status }) => status === 'held' || status === 'failed')
      .map(({ family, reason = '', status }) => ({
        kind: 'Close',
        subject: family,
        path: '/operations/close',
        what: reason,
        status,
      })),
    ...['overdue', 'due'].flatMap((status) => {
      const families = (duties.data ?? []).filter((duty) => duty.status === status).map(({ family }) => family);
      const subject = plural(families.length, 'methodology', 'methodologies');
      return families.length > 0
        ? { kind: 'Annual review', subject, path: '/changes', what: list(families), status }
        : [];
    }),
  ];
  const all = Object.values(asked);
  const isComplete = all.every(({ isLoading, isError }) => !isLoading && !isError);
  return (
    <Card title="Waiting for me">
      {(tasks.length > 0 || isComplete) && (
        <Table
          label="Waiting for me"
          rows={tasks}
          empty="Nothing is waiting for you."
          columns={({ plain, prose }) => [
            plain('Kind', ({ kind }) => kind),
            prose('Subject', ({ subject, path }) => <To path={path}>{subject}</To>),
            prose('What', ({ what }) => what),
            plain('Status', ({ status }) => <Status of={status} />),
          ]}
        />
      )}
      {all.some(({ isLoading }) => isLoading) && <Loading>Looking</Loading>}
      {all.map(({ error, refetch }, i) => (
        <Failure key={i} error={error} retry={() => void refetch()} />
      ))}
    </Card>
  );
}
