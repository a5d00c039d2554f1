import type { ReactNode } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Failure } from '../../design/loaded';
import { Card, Note, Notes } from '../../design/page';
import { Table } from '../../design/table';
import { pathOf, Ref, useGo } from '../../context/links';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { Diff } from '../changes/diff';
import { Terms, termsOf } from '../changes/terms';

function Conflicts({ of }: { readonly of: readonly Schema['ConflictView'][] }): ReactNode {
  return (
    <>
      <Note tone="warn">These overrides conflict with the correction, and stay as they are.</Note>
      <Table
        label="Overrides that stay"
        rows={of}
        first={15}
        columns={({ prose }) => [
          prose('Setting', ({ path }) => <code className="setting">{path}</code>),
          prose('This index', ({ own }) => own ?? '–'),
          prose('The entry had', ({ was }) => was ?? '–'),
          prose('The entry has', ({ catalog }) => catalog ?? '–'),
        ]}
      />
    </>
  );
}

/** Shows nothing unless the catalog entry that the index extends has been corrected. */
export function CatalogUpdate({ index }: { readonly index: string }): ReactNode {
  const [{ may }, { dated }, go] = [useMe(), usePointInTime(), useGo()];
  const asked = useGet(
    'indexes/{index}/catalog-update',
    { index, knownAt: dated.knownAt },
    { enabled: may('read-ledger') },
  );
  if (!asked.data?.corrected) return <Failure error={asked.error} />;
  const { family, version, entry, inferred, diff, conflicts, proposed, obstacle } = asked.data;
  return (
    <Card
      title="The catalog entry has been corrected"
      hint={`Version ${version} of ${family} extends an earlier edition of ${entry}.${inferred ? ' The entry is inferred from the document: the launch did not record it.' : ''}`}
      actions={
        <Action
          label="Propose the correction"
          needs="propose"
          blocked={obstacle}
          submit={(form) => post('indexes/{index}/catalog-update', { index }, termsOf(form))}
          then={({ id }) => go(pathOf('changes', id))}
        >
          <Terms />
        </Action>
      }
    >
      {proposed.map((id) => (
        <Note key={id}>
          It is proposed in <Ref to="change" id={id} />.
        </Note>
      ))}
      <Notes of={obstacle ? [obstacle] : []} />
      {diff.length > 0 && <Diff of={diff} />}
      {conflicts.length > 0 && <Conflicts of={conflicts} />}
    </Card>
  );
}
