import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { FactKind, Schema } from '../../api/routes';
import { Action, useObstacle } from '../../design/action';
import { Choice } from '../../design/fields';
import { anyValue, count, plural } from '../../design/figures';
import { FileDrop } from '../../design/file-drop';
import { Loaded } from '../../design/loaded';
import { Card, Facts, Note, Notes, Status } from '../../design/page';
import { type Column, Table } from '../../design/table';
import { Ref, To } from '../../context/links';
import { FACT_KINDS } from './fact-kinds';
import { Mapping } from './mapping';

const ROWS_SHOWN = 8;

interface Order {
  readonly kind: FactKind;
  readonly files: readonly File[];
  readonly profile?: string;
  readonly options?: Schema['ReadOptionsBody'];
  /** Tells one choice of files from the next, whatever their names. */
  readonly attempt: number;
}

function AsRead({ of: { rows, columns, total, notes, warnings } }: { readonly of: Schema['FileView'] }): ReactNode {
  const columnOf = (title: string): Column<Record<string, unknown>> => ({
    title,
    cell: (row) => anyValue(row[title]),
    kind: rows.some((row) => typeof row[title] === 'number') ? 'figure' : undefined,
  });
  return (
    <>
      <Notes tone="info" of={[`${plural(total, 'row')} in all.`, ...notes]} />
      <Notes of={warnings} />
      <Table label="The first rows, as read" rows={rows} columns={columns.map(columnOf)} empty="It has no rows." />
    </>
  );
}

function Effect({ of }: { readonly of: Schema['ImportPreviewView'] }): ReactNode {
  const corrections = of.facts.filter(({ status, late }) => status === 'corrected' || (late && status !== 'unchanged'));
  return (
    <>
      <Facts
        headline
        of={{
          New: count(of.new),
          Corrected: count(of.corrected),
          'Already known': count(of.unchanged),
          Late: count(of.late),
        }}
      />
      <Notes
        of={[
          ...of.warnings,
          ...(of.late > 0 ? ['Late facts change no published level. If they affect one, a case opens.'] : []),
        ]}
      />
      {corrections.length > 0 && (
        <Table
          label="Corrections and late facts"
          rows={corrections}
          columns={({ plain, prose }) => [
            plain('Status', ({ status, late }) => <Status of={late ? 'late' : String(status)} />),
            plain('Date', ({ date }) => anyValue(date)),
            plain('Subject', ({ subject }) => anyValue(subject)),
            prose('Known', ({ before }) => anyValue(before)),
            prose('In the file', ({ after }) => anyValue(after)),
          ]}
        />
      )}
    </>
  );
}

interface InspectionProps {
  readonly order: Order;
  readonly onOptions: (options: Order['options']) => void;
  readonly onImported: (reply: Schema['ImportReply']) => void;
}

function Inspection({
  order: { kind, files, profile, options, attempt },
  onOptions,
  onImported,
}: InspectionProps): ReactNode {
  const request = { profile: profile || undefined, options };
  const key = [kind, request, attempt];
  const obstacle = useObstacle('import');
  const reading = useQuery({
    queryKey: ['reading', key],
    gcTime: 0,
    queryFn: () => post('readings/{kind}', { kind }, { ...request, limit: ROWS_SHOWN }, files.slice(0, 1)),
  });
  const preview = useQuery({
    queryKey: ['preview', key],
    gcTime: 0,
    enabled: reading.isSuccess && !obstacle,
    queryFn: () => post('import-previews/{kind}', { kind }, { ...request, limit: ROWS_SHOWN }, files),
  });
  const rows = preview.data?.rows;
  return (
    <>
      <Card
        title={`How ${files[0].name} was read`}
        hint={files.length > 1 && `It is the first of ${files.length} files.`}
      >
        <Loaded from={reading} doing="Reading">
          {(file) => <AsRead of={file} />}
        </Loaded>
        <Mapping key={kind} kind={kind} isNeeded={reading.isError || options !== undefined} onOptions={onOptions} />
      </Card>
      <Card
        title="What the import would record"
        actions={
          <Action
            label="Import"
            primary
            needs="import"
            blocked={
              rows === undefined
                ? 'The files must first be read without fault.'
                : rows === 0 && 'The ledger knows all of it already.'
            }
            submit={() => post('imports/{kind}', { kind }, request, files)}
            then={onImported}
          >
            <p>
              This records {plural(rows ?? 0, 'row')} of {kind}: all of them, or none. They can be corrected or
              retracted later, but not removed.
            </p>
          </Action>
        }
      >
        {reading.isSuccess && !obstacle ? (
          <Loaded from={preview} doing="Comparing with the ledger">
            {(effect) => <Effect of={effect} />}
          </Loaded>
        ) : (
          <p className="quiet">{obstacle ?? 'Nothing, until the file is read without fault.'}</p>
        )}
      </Card>
    </>
  );
}

export function Upload(): ReactNode {
  const [order, setOrder] = useState<Order>({ kind: 'prices', files: [], attempt: 0 });
  const [done, setDone] = useState<Schema['ImportReply']>();
  const profiles = useGet('profiles', {}).data?.map(({ name }) => name) ?? [];
  const choose = (files: readonly File[]): void => {
    const named = (Object.keys(FACT_KINDS) as FactKind[]).find((kind) => files[0]?.name.toLowerCase().startsWith(kind));
    setOrder({ ...order, kind: named ?? order.kind, files, options: undefined, attempt: order.attempt + 1 });
    setDone(undefined);
  };
  return (
    <>
      <div className="card">
        <div className="filters">
          <Choice
            label="Kind of file"
            options={Object.keys(FACT_KINDS) as FactKind[]}
            value={order.kind}
            onChoose={(kind) => setOrder({ ...order, kind, options: undefined })}
          />
          {profiles.length > 0 && (
            <Choice
              label="Saved options"
              options={profiles}
              none="None"
              value={order.profile ?? ''}
              onChoose={(profile) => setOrder({ ...order, profile })}
              verbatim
              optional
            />
          )}
        </div>
        <FileDrop label="Files to import" files={order.files} onFiles={choose} />
        {done?.approval && (
          <Note tone="warn">
            <p>
              Nothing is recorded yet. The import waits for a second person, as{' '}
              <To path="/approvals">{done.approval}</To>.
            </p>
          </Note>
        )}
        {done && !done.approval && (
          <Note tone="good">
            <p>
              {plural(done.rows, 'row')} of {done.kind} recorded as {done.id}.{' '}
              {done.case ? (
                <>
                  Late facts opened <Ref to="case" id={done.case} />.
                </>
              ) : (
                <To path="/operations/close">Go on to the close.</To>
              )}
            </p>
          </Note>
        )}
        <Notes of={done?.warnings} />
      </div>
      {order.files.length > 0 && (
        <Inspection
          key={order.attempt}
          order={order}
          onOptions={(options) => setOrder({ ...order, options })}
          onImported={(reply) => (choose([]), setDone(reply))}
        />
      )}
    </>
  );
}
