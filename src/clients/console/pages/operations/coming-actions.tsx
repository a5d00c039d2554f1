import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { Choice, Text } from '../../design/fields';
import { percent, words } from '../../design/figures';
import { Filters } from '../../design/form';
import { Empty } from '../../design/loaded';
import { Card, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { useParam, useSetParams, usePointInTime } from '../../context/point-in-time';
import { useFamilies } from '../index-field';
import { OperationsPage } from './operations-page';

const MOST = 1000;

function Pending(): ReactNode {
  const [[index, setIndex], families] = [useParam('family'), useFamilies()];
  const pending = useGet('indexes/{index}/pending', { ...usePointInTime().dated, index }, { enabled: index !== '' });
  return (
    <Card
      title="What a family has not yet taken up"
      actions={
        <Choice
          label="Family"
          options={families}
          none="Choose one"
          value={index}
          onChoose={setIndex}
          verbatim
          optional
        />
      }
    >
      {index === '' ? (
        <Empty>Choose a family to see its waiting share and float updates, actions and halts.</Empty>
      ) : (
        <LoadedTable
          from={pending}
          label="Pending"
          empty="Nothing is pending."
          columns={({ plain, prose, figure }) => [
            plain('Security', ({ security }) => security),
            plain('Kind', ({ kind }) => words(kind)),
            plain('Since', ({ since }) => since),
            figure('Change', ({ change }) => change, percent),
            prose('Why it waits', ({ why }) => why),
            plain('Effective', ({ effective }) => effective),
          ]}
        />
      )}
    </Card>
  );
}

function dayAfter(date: string): string {
  return new Date(Date.parse(date) + 86_400_000).toISOString().slice(0, 10);
}

export function ComingActions(): ReactNode {
  const [{ known, dated }, setParams] = [usePointInTime(), useSetParams()];
  const [[chosen], [security]] = [useParam('from'), useParam('security')];
  const indexes = useGet('indexes', dated);
  const lastClosed = indexes.data?.reduce((last, { date }) => (date && date > last ? date : last), '');
  const from = chosen || (lastClosed && dayAfter(lastClosed));
  const actions = useGet('actions', { ...known, from, security, limit: MOST }, { enabled: !indexes.isPending });
  return (
    <OperationsPage title="Coming actions" about="Only a confirmed action is applied.">
      <div className="card">
        <Filters
          key={[from, security].join()}
          apply={(form) => setParams({ from: form.optional('from'), security: form.optional('security') })}
        >
          <Text name="from" label="Ex-date from" type="date" defaultValue={from} optional />
          <Text name="security" label="Security" defaultValue={security} optional />
        </Filters>
        <LoadedTable
          from={actions}
          label="Corporate actions"
          empty="No action goes ex from that day on."
          columns={({ plain, prose }) => [
            plain('Ex-date', ({ exDate }) => exDate),
            plain('Security', (action) => action.security),
            plain('Type', ({ type }) => words(type)),
            prose('Terms', ({ terms }) => terms),
            plain('Status', ({ status }) => <Status of={status} />),
            prose('Id', ({ id }) => id),
          ]}
        />
      </div>
      <Pending />
    </OperationsPage>
  );
}
