import type { ReactNode } from 'react';
import { get, post, saveFile } from '../../api/client';
import { refresh, useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action, Button, Download } from '../../design/action';
import { Reason } from '../../design/fields';
import { time } from '../../design/figures';
import { Card, Code, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import { AuditPage } from './audit-page';

function save({ note, size }: Schema['CheckpointView']): void {
  saveFile(new Blob([note]), `checkpoint-${size}.txt`);
}

export function Checkpoints(): ReactNode {
  const { known } = usePointInTime();
  const [checkpoints, keys] = [useGet('checkpoints', known), useGet('keys', known)];
  return (
    <AuditPage
      title="Checkpoints"
      about="A checkpoint signs the ledger's size and root. Keep one outside the system, and nothing before it can be altered unseen."
      actions={
        <Download
          label="Sign and save one now"
          needs="read-ledger"
          save={() => get('checkpoint', known).then(save).then(refresh)}
        />
      }
    >
      <Card title="Signed so far">
        <LoadedTable
          from={checkpoints}
          label="Checkpoints"
          arrange={(all) => all.toSorted((a, b) => b.size - a.size)}
          first={12}
          empty="None has been signed. One is made at each close."
          columns={({ plain, prose }) => [
            { title: 'Size', kind: 'figure', cell: ({ size }) => size },
            plain('Signed', ({ signedAt }) => time(signedAt)),
            prose('Root', ({ root }) => <Code>{root}</Code>),
            plain('Note', (checkpoint) => <Button label="Save" onPress={() => save(checkpoint)} />),
          ]}
        />
      </Card>
      <Card
        title="Signing keys"
        actions={
          <Action
            label="Rotate the key"
            needs="manage-keys"
            submit={(form) => post('keys', {}, { reason: form.text('reason') })}
          >
            <Reason />
          </Action>
        }
      >
        <LoadedTable
          from={keys}
          label="Signing keys"
          arrange={(all) => all.toReversed()}
          empty="The first key is made with the first checkpoint."
          columns={({ plain, prose }) => [
            prose('Key', ({ key }) => <Code>{key}</Code>),
            plain('Added', ({ recordedAt }) => recordedAt.slice(0, 10)),
            prose('Reason', ({ reason }) => reason),
            plain('Status', ({ current }) => <Status of={current ? 'current' : 'retired'} />),
          ]}
        />
      </Card>
    </AuditPage>
  );
}
