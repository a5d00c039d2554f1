import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { count } from './figures';
import { Empty, Loaded } from './loaded';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ReactNode;
  /** Figures stand to the right, and prose may wrap. Anything else stays on one line. */
  readonly kind?: 'figure' | 'prose';
  /** In a long table, makes the column sortable. */
  readonly order?: (row: Row) => number | string;
}

export function plain<Row>(title: string, cell: Column<Row>['cell']): Column<Row> {
  return { title, cell };
}

export function prose<Row>(title: string, cell: Column<Row>['cell']): Column<Row> {
  return { title, cell, kind: 'prose' };
}

export function figure<Row>(
  title: string,
  value: (row: Row) => number | null | undefined,
  format: (value: number | null | undefined) => string = count,
): Column<Row> {
  return { title, cell: (row) => format(value(row)), kind: 'figure', order: (row) => value(row) ?? -Infinity };
}

interface Makers<Row> {
  readonly plain: typeof plain<Row>;
  readonly prose: typeof prose<Row>;
  readonly figure: typeof figure<Row>;
}

/** As a function, it is given the three makers above with the type of its table's rows. */
export type Columns<Row> = readonly Column<Row>[] | ((makers: Makers<Row>) => readonly Column<Row>[]);

export function listed<Row>(columns: Columns<Row>): readonly Column<Row>[] {
  return typeof columns === 'function' ? columns({ plain, prose, figure }) : columns;
}

export interface TableProps<Row> {
  /** The table's name for a screen reader. */
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: Columns<NoInfer<Row>>;
  /** What to say when there are no rows. */
  readonly empty?: string;
}

export function Cells<Row>({ row, columns }: { row: Row; columns: readonly Column<Row>[] }): ReactNode {
  return columns.map(({ title, cell, kind }) => (
    <td key={title} className={kind}>
      {cell(row)}
    </td>
  ));
}

const MORE_ROWS = 200;

interface ShortTableProps<Row> extends TableProps<Row> {
  /** How many rows to show at first. */
  readonly first?: number;
  /** Needed where a row holds an action, so that an open dialog stays with its row. */
  readonly keyOf?: (row: Row) => string;
}

export function Table<Row>(props: ShortTableProps<Row>): ReactNode {
  const { label, rows, empty = 'There are none.', first = 25, keyOf } = props;
  const columns = listed(props.columns);
  const [shown, setShown] = useState(first);
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <>
      <div className="scroller" role="group" aria-label={label} tabIndex={0}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map(({ title, kind }) => (
                <th key={title} scope="col" className={kind}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row, i) => (
              <tr key={keyOf?.(row) ?? i}>
                <Cells row={row} columns={columns} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > shown && (
        <div className="row">
          <small>
            {count(shown)} of {count(rows.length)} rows
          </small>
          <button type="button" onClick={() => setShown(shown + MORE_ROWS)}>
            Show more
          </button>
        </div>
      )}
    </>
  );
}

interface LoadedTableProps<Row> extends Omit<ShortTableProps<Row>, 'rows'> {
  readonly from: UseQueryResult<readonly Row[]>;
  /** Chooses and orders the rows to show. */
  readonly arrange?: (all: readonly Row[]) => readonly Row[];
}

/** A table of the rows that a query returns. */
export function LoadedTable<Row>({ from, arrange, ...table }: LoadedTableProps<Row>): ReactNode {
  return <Loaded from={from}>{(all) => <Table {...table} rows={arrange?.(all) ?? all} />}</Loaded>;
}
