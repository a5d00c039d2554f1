import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { FactKind, Schema } from '../../api/routes';
import { Action, useObstacle } from '../../design/action';
import { Choice, Text } from '../../design/fields';
import { plural } from '../../design/figures';
import { FileDrop } from '../../design/file-drop';
import { Loaded } from '../../design/loaded';
import { Card, Note, Notes } from '../../design/page';
import { Ref, To } from '../../context/links';
import { FACT_KINDS } from './fact-kinds';
import { AsRead, Effect } from './import-preview';
import { Mapping } from './mapping';

const ROWS_SHOWN = 8;
const FACTS_LISTED = 1000;

interface Order {
  readonly kind: FactKind;
  readonly files: readonly File[];
  readonly profile?: string;
  readonly options?: Schema['ReadOptionsBody'];
  /** Tells one choice of files from the next, whatever their names. */
  readonly attempt: number;
}

function SaveProfile({
  order: { profile, options },
  blocked,
}: {
  readonly order: Order;
  readonly blocked: string | false;
}): ReactNode {
  return (
    <Action
      label="Save these options"
      needs="import"
      blocked={blocked || (Object.keys(options ?? {}).length === 0 && 'No option has been given.')}
      submit={(form) =>
        post('profiles', {}, { name: form.text('name'), options: options!, profile: profile || undefined })
      }
      then={({ name }) => `The options are saved as ${name}.`}
    >
      <Text name="name" label="Name" hint="They replace any options that have this name." defaultValue={profile} />
    </Action>
  );
}

interface InspectionProps {
  readonly order: Order;
  readonly onOptions: (options: Order['options']) => void;
  readonly onImported: (reply: Schema['ImportReply']) => void;
}

function Inspection({ order, onOptions, onImported }: InspectionProps): ReactNode {
  const { kind, files, profile, options, attempt } = order;
  const [isTyping, setTyping] = useState(false);
  const unread = isTyping && 'The files are being read with the new options.';
  const request = { profile: profile || undefined, options };
  // The page shows what a file would change before it is recorded, so one that came before is not passed over.
  const anew = { ...request, again: true };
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
    queryFn: () => post('import-previews/{kind}', { kind }, { ...anew, limit: FACTS_LISTED }, files),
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
        <Mapping
          kind={kind}
          isNeeded={reading.isError || preview.isError}
          onTyping={() => setTyping(true)}
          onOptions={(typed) => (setTyping(false), onOptions(typed))}
        >
          <SaveProfile order={order} blocked={unread} />
        </Mapping>
      </Card>
      <Card
        title="What the import would record"
        actions={
          <Action
            label="Import"
            primary
            needs="import"
            blocked={
              unread ||
              (rows === undefined
                ? 'The files must first be read without fault.'
                : rows === 0 && 'The ledger knows all of it already.')
            }
            submit={() => post('imports/{kind}', { kind }, anew, files)}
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
  const [isKindChosen, setKindChosen] = useState(false);
  const [done, setDone] = useState<Schema['ImportReply']>();
  const profiles = useGet('profiles', {}).data?.map(({ name }) => name) ?? [];
  const choose = (files: readonly File[]): void => {
    const named = (Object.keys(FACT_KINDS) as FactKind[]).find((kind) => files[0]?.name.toLowerCase().startsWith(kind));
    const kind = isKindChosen ? order.kind : (named ?? order.kind);
    setOrder({ ...order, kind, files, options: undefined, attempt: order.attempt + 1 });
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
            onChoose={(kind) => (setKindChosen(true), setOrder({ ...order, kind, options: undefined }))}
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
          key={`${order.attempt} ${order.kind}`}
          order={order}
          onOptions={(options) => setOrder((latest) => ({ ...latest, options }))}
          onImported={(reply) => (choose([]), setDone(reply))}
        />
      )}
    </>
  );
}
