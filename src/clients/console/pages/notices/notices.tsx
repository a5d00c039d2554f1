import type { ReactNode } from 'react';
import { download } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Download } from '../../design/action';
import { list, time } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { Card, Page, Status } from '../../design/page';
import { type Column, LoadedTable, plain, prose, Table } from '../../design/table';
import { Ref } from '../../context/links';
import { usePointInTime } from '../../context/point-in-time';
import { Consultations } from './consultations';

export const NOTICE_COLUMNS: Column<Schema['NoticeView']>[] = [
  plain('Issued', ({ issuedAt }) => issuedAt.slice(0, 10)),
  prose('Notice', ({ id, title }) => (
    <Ref to="notice" id={id}>
      {title}
    </Ref>
  )),
  plain('Kind', ({ kind }) => <Status of={kind} />),
];
const FAMILIES = prose<Schema['NoticeView']>('Families', ({ families }) => list(families));

/** All of them, or those about one change or case. */
export function Notices({ about, empty = 'None has been issued.' }: { about?: string; empty?: string }): ReactNode {
  const notices = useGet('notices', { ...usePointInTime().dated, about });
  return (
    <Card title="Notices">
      <LoadedTable
        from={notices}
        label="Notices"
        arrange={(all) => all.toReversed()}
        empty={empty}
        columns={about ? NOTICE_COLUMNS : [...NOTICE_COLUMNS, FAMILIES]}
      />
    </Card>
  );
}

export function NoticeList(): ReactNode {
  return (
    <Page title="Notices and consultations" about="What the users of the indexes have been told, and asked.">
      <Consultations />
      <Notices />
    </Page>
  );
}

function NoticeTable({
  heading,
  table: { columns, rows },
}: {
  heading: string;
  table: Schema['NoticeTableView'];
}): ReactNode {
  const columnOf = (title: string, i: number): Column<readonly string[]> => {
    const isFigure = rows.every((row) => /^[-+]?[\d.,]*%?$/.test(row[i]));
    return { title: title || `Column ${i + 1}`, cell: (row) => row[i], kind: isFigure ? 'figure' : 'prose' };
  };
  return <Table label={heading} rows={rows} first={100} columns={columns.map(columnOf)} />;
}

export function NoticePage({ id }: { readonly id: string }): ReactNode {
  const params = { ...usePointInTime().dated, id };
  const notice = useGet('notices/{id}', params);
  const { title = 'Notice', issuedAt, effective } = notice.data ?? {};
  return (
    <Page
      title={title}
      about={issuedAt && `Notice ${id}, issued ${time(issuedAt)}${effective ? `, effective ${effective}` : ''}.`}
      actions={
        <Download
          label="Download"
          needs="read-published"
          save={() => download('notices/{id}/html', params, `${id}.html`)}
        />
      }
    >
      <Loaded from={notice}>
        {({ sections }) =>
          sections.map(({ heading, paragraphs, table }, i) => (
            <Card key={i} title={heading}>
              {paragraphs?.map((text, at) => (
                <p key={at} className="text">
                  {text}
                </p>
              ))}
              {table && <NoticeTable heading={heading} table={table} />}
            </Card>
          ))
        }
      </Loaded>
    </Page>
  );
}
