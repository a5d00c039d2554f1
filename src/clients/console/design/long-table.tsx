import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { count } from './figures';
import { Empty } from './loaded';
import { Cells, listed, type TableProps } from './table';

/** As data.css sets it. */
const ROW_PIXELS = 34;

/** Whether the page is being printed, when every row must be there. */
function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    addEventListener('beforeprint', () => flushSync(() => setPrinting(true)), { signal: stop.signal });
    addEventListener('afterprint', () => setPrinting(false), { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return isPrinting;
}

/** Whether each word of a search is somewhere in the text. */
export function matcher(search: string): (text: string) => boolean {
  const wanted = search.toLowerCase().split(/\s+/);
  return (text) => wanted.every((word) => text.toLowerCase().includes(word));
}

/** Sortable, and draws only the rows in sight, so that ten thousand cost no more than thirty. */
export function LongTable<Row>({
  label,
  rows,
  columns: given,
  empty = 'Nothing matches.',
}: TableProps<Row>): ReactNode {
  const columns = useMemo(() => listed(given), [given]);
  const scroller = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState<{ title: string; sign: number }>();
  const sorted = useMemo(() => {
    const order = columns.find(({ title }) => title === sort?.title)?.order;
    if (!sort || !order) return rows;
    return rows.toSorted((a, b) => sort.sign * (Number(order(a) > order(b)) - Number(order(a) < order(b))));
  }, [rows, columns, sort]);
  const window = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 12,
  });
  const isPrinting = usePrinting();
  if (rows.length === 0) return <Empty>{empty}</Empty>;

  const items = window.getVirtualItems();
  const [first, end] = isPrinting ? [0, rows.length] : [items.at(0)?.index ?? 0, (items.at(-1)?.index ?? 0) + 1];
  const gap = (skipped: number): ReactNode =>
    skipped > 0 && <tr aria-hidden className="gap" style={{ height: skipped * ROW_PIXELS }} />;
  return (
    <>
      <div ref={scroller} className="scroller long" role="group" aria-label={label} tabIndex={0}>
        <table aria-label={label} aria-rowcount={rows.length + 1}>
          <thead>
            <tr>
              {columns.map(({ title, kind, order }) => {
                const sign = sort?.title === title ? sort.sign : 0;
                const direction = sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending';
                const turn = (): void => setSort({ title, sign: -sign || (kind === 'figure' ? -1 : 1) });
                return (
                  <th key={title} scope="col" className={kind} aria-sort={direction}>
                    {order ? (
                      <button type="button" onClick={turn}>
                        {title}
                      </button>
                    ) : (
                      title
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {gap(first)}
            {sorted.slice(first, end).map((row, i) => (
              <tr key={first + i} aria-rowindex={first + i + 2}>
                <Cells row={row} columns={columns} />
              </tr>
            ))}
            {gap(rows.length - end)}
          </tbody>
        </table>
      </div>
      <small role="status">
        {count(rows.length)} {rows.length === 1 ? 'row' : 'rows'}
      </small>
    </>
  );
}
