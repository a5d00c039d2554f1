import type { ReactNode } from 'react';
import type { Schema } from '../../api/routes';
import { anyValue, count, plural } from '../../design/figures';
import { Facts, Notes, Status } from '../../design/page';
import { type Column, Table } from '../../design/table';

export function AsRead({
  of: { rows, columns, total, notes, warnings },
}: {
  readonly of: Schema['FileView'];
}): ReactNode {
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

export function Effect({ of }: { readonly of: Schema['ImportPreviewView'] }): ReactNode {
  const corrections = of.facts.filter(({ status, late }) => status === 'corrected' || (late && status !== 'unchanged'));
  const isCut =
    corrections.filter(({ status }) => status === 'corrected').length < of.corrected ||
    corrections.filter(({ late }) => late).length < of.late;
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
          ...(of.recordedAs.length > 0 && of.rows > 0
            ? [
                `This was imported before, as ${of.recordedAs.join(', ')}, and the ledger has changed since. Importing it again puts its figures back.`,
              ]
            : []),
          ...(isCut ? [`Only the first ${count(corrections.length)} corrections and late facts are listed.`] : []),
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
