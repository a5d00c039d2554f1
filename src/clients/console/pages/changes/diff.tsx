import type { ReactNode } from 'react';
import type { Schema } from '../../api/routes';
import { Table } from '../../design/table';

export function Diff({ of }: { readonly of: readonly Schema['DifferenceView'][] }): ReactNode {
  return (
    <Table
      label="Differences"
      rows={of}
      first={15}
      empty="Nothing differs from the version in force."
      columns={({ prose }) => [
        prose('Setting', ({ path }) => <code className="setting">{path}</code>),
        prose('Now', ({ before }) => (before === null ? '–' : <del>{before}</del>)),
        prose('Proposed', ({ after }) => (after === null ? '–' : <ins>{after}</ins>)),
      ]}
    />
  );
}
