import type { ReactNode } from 'react';
import { download, saveFile } from '../../api/client';
import { useGet } from '../../api/queries';
import { Button, Download } from '../../design/action';
import { words } from '../../design/figures';
import { Empty, Loaded } from '../../design/loaded';
import { Card, Code, Columns, Facts, Listing } from '../../design/page';
import { Table } from '../../design/table';
import { To } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { AuditPage } from './audit-page';

export function EventPage({ id }: { readonly id: string }): ReactNode {
  const asked = useGet('events/{position}', { ...usePointInTime().known, position: Number(id) });
  return (
    <AuditPage title={`Event ${id}`} about={asked.data && words(asked.data.event.type)}>
      <Loaded from={asked}>
        {(found) => {
          const { event, files, leaf, proof, root, size } = found;
          const save = (): void => saveFile(new Blob([JSON.stringify(found, null, 2)]), `event-${id}-proof.json`);
          return (
            <>
              <Columns>
                <Card
                  title="Header"
                  actions={
                    <To path="/" query={{ knownAt: event.batchEnd }}>
                      See the ledger as it stood then
                    </To>
                  }
                >
                  <Facts
                    of={{
                      Type: (
                        <To path="/events" query={{ type: event.type }}>
                          {event.type}
                        </To>
                      ),
                      Recorded: event.recordedAt,
                      Actor: event.actor,
                      Command: event.cause,
                      Stream: (
                        <To path="/events" query={{ stream: event.stream }}>
                          {event.stream}, version {event.streamVersion}
                        </To>
                      ),
                      'Batch ends at': event.batchEnd,
                      Visibility: words(event.visibility),
                      'Payload hash': <Code>{event.payloadHash}</Code>,
                    }}
                  />
                </Card>
                <Card
                  title="Proof of inclusion"
                  hint="Hashing the leaf up this path gives the root that a checkpoint of this size signs."
                  actions={<Button label="Save the proof" onPress={save} />}
                >
                  <Facts of={{ Leaf: <Code>{leaf}</Code>, 'Tree size': size, Root: <Code>{root}</Code> }} />
                  <details>
                    <summary>The path, of {proof.length} hashes</summary>
                    <Listing label="The path" of={proof.join('\n')} />
                  </details>
                </Card>
              </Columns>
              {files.length > 0 && (
                <Card title="Source files" hint="Exactly as they were supplied.">
                  <Table
                    label="Source files"
                    rows={files}
                    columns={({ prose, figure }) => [
                      prose('File', (file) => (
                        <Download
                          label={file.name}
                          needs="audit"
                          save={() =>
                            download('imports/{id}/files/{number}', { id: file.import, number: file.number }, file.name)
                          }
                        />
                      )),
                      figure('Bytes', (file) => file.size),
                      prose('SHA-256', ({ sha256 }) => <Code>{sha256}</Code>),
                    ]}
                  />
                </Card>
              )}
              <Card title="Payload">
                {event.payload ? (
                  <Listing label="Payload" of={event.payload} />
                ) : (
                  <Empty>It is confidential, and your roles do not let you read it.</Empty>
                )}
              </Card>
            </>
          );
        }}
      </Loaded>
    </AuditPage>
  );
}
