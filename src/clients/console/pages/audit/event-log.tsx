import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { Button } from '../../design/action';
import { Text } from '../../design/fields';
import { time } from '../../design/figures';
import { Filters } from '../../design/form';
import { Loaded } from '../../design/loaded';
import { Table } from '../../design/table';
import { Ref } from '../../context/links';
import { useParam, useSetParams, usePointInTime } from '../../context/point-in-time';
import { AuditPage } from './audit-page';

const PAGE = 50;

export function EventLog(): ReactNode {
  const [[type], [stream], [actor], [to]] = [useParam('type'), useParam('stream'), useParam('actor'), useParam('to')];
  const setParams = useSetParams();
  // For the log, both times mean when an event was recorded, and known-at is the more exact.
  const { known, dated } = usePointInTime();
  const events = useGet('events', {
    ...(known.knownAt ? known : dated),
    type,
    stream,
    actor,
    to: to ? Number(to) : undefined,
    last: PAGE,
  });
  return (
    <AuditPage title="Event log" about="Every input and every decision, newest first.">
      <div className="card">
        <Filters
          key={[type, stream, actor, to].join()}
          apply={(form) =>
            setParams(Object.fromEntries(['type', 'stream', 'actor', 'to'].map((name) => [name, form.optional(name)])))
          }
        >
          <Text name="type" label="Type" placeholder="DayPublished" defaultValue={type} optional />
          <Text name="stream" label="Stream" placeholder="facts:prices" defaultValue={stream} optional />
          <Text name="actor" label="Actor" defaultValue={actor} optional />
          <Text name="to" label="Up to position" type="number" min={1} defaultValue={to} optional />
        </Filters>
        <Loaded from={events}>
          {(page) => {
            const rows = page.toSorted((a, b) => b.position - a.position);
            const oldest = rows.at(-1)?.position ?? 1;
            return (
              <>
                <Table
                  label="Events"
                  rows={rows}
                  first={PAGE}
                  empty="No event matches."
                  columns={({ plain, prose }) => [
                    { title: 'Position', kind: 'figure', cell: ({ position }) => <Ref to="event" id={position} /> },
                    plain('Recorded', ({ recordedAt }) => time(recordedAt)),
                    plain('Type', (event) => event.type),
                    prose('Stream', (event) => event.stream),
                    plain('Actor', (event) => event.actor),
                    plain('Command', ({ cause }) => cause),
                  ]}
                />
                <div className="row actions">
                  <Button
                    label="Newest"
                    blocked={!to && 'These are the newest.'}
                    onPress={() => setParams({ to: undefined })}
                  />
                  <Button
                    label="Older"
                    blocked={(rows.length < PAGE || oldest === 1) && 'There are none older.'}
                    onPress={() => setParams({ to: String(oldest - 1) })}
                  />
                </div>
              </>
            );
          }}
        </Loaded>
      </div>
    </AuditPage>
  );
}
