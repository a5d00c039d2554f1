import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import { Action } from '../../design/action';
import { Reason } from '../../design/fields';
import { list, time } from '../../design/figures';
import { Card, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { OperationsPage } from './operations-page';
import { Upload } from './upload';

export function Imports(): ReactNode {
  const imports = useGet('imports', usePointInTime().dated);
  return (
    <OperationsPage
      title="Import"
      about="See how a file is read, and what it would change, before anything is recorded."
    >
      <Upload />
      <Card title="Imports so far">
        <LoadedTable
          from={imports}
          label="Imports"
          arrange={(all) => all.toReversed()}
          first={10}
          keyOf={({ id }) => id}
          empty="Nothing has been imported."
          columns={({ plain, prose, figure }) => [
            plain('Import', ({ id, position }) => (
              <Ref to="event" id={position}>
                {id}
              </Ref>
            )),
            prose('Files', ({ files }) =>
              list(files.length > 3 ? [...files.slice(0, 3), `and ${files.length - 3} more`] : files),
            ),
            figure('Rows', ({ rows }) => rows),
            plain('Recorded', ({ recordedAt }) => time(recordedAt)),
            plain('By', ({ actor }) => actor),
            plain('Action', ({ id, retracted }) =>
              retracted ? (
                <Status of="retracted" />
              ) : (
                <Action
                  label="Retract"
                  title={`Retract ${id}`}
                  needs="import"
                  submit={(form) => post('retractions', {}, { import: id, reason: form.text('reason') })}
                >
                  <p>Its facts are withdrawn, and any earlier values return. The ledger keeps both.</p>
                  <Reason />
                </Action>
              ),
            ),
          ]}
        />
      </Card>
    </OperationsPage>
  );
}
