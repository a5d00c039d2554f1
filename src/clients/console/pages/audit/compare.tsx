import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Choice, Text } from '../../design/fields';
import { count, fixed, percent, plural, precise, signed, words } from '../../design/figures';
import { Filters } from '../../design/form';
import { Empty, Loaded } from '../../design/loaded';
import { Card, Code, Columns, Facts, Note, Status } from '../../design/page';
import { type Column, figure, Table } from '../../design/table';
import { useParam, useSetParams, usePointInTime } from '../../context/point-in-time';
import { KnownAt, VIEWS } from '../../frame/point-in-time-bar';
import { IndexField } from '../index-field';
import { AuditPage } from './audit-page';

const SHOWN = 1000;
const FIELDS = ['index', 'toAsOf', 'toKnownAt', 'toView'];

function Side({ title, of }: { readonly title: string; readonly of: Schema['SideView'] }): ReactNode {
  return (
    <Card title={title}>
      <Facts
        of={{
          Date: of.date,
          'Known at': `Position ${of.knownAt}`,
          View: words(of.view),
          'Price level': fixed(of.level, 6),
          'Total return': fixed(of.total, 6),
          'Net return': fixed(of.net, 6),
          Divisor: precise(of.divisor, 14),
          Members: count(of.members),
          Methodology: `Version ${of.version}`,
          Digest: <Code>{of.digest}</Code>,
        }}
      />
    </Card>
  );
}

function bothSides(
  title: string,
  name: keyof Schema['HoldingView'],
  format: (value: number | null | undefined) => string,
): Column<Schema['ConstituentDiffView']>[] {
  return [
    figure(`${title} A`, ({ before }) => before?.[name], format),
    figure(`${title} B`, ({ after }) => after?.[name], format),
  ];
}

export function Compare(): ReactNode {
  const [[index], [toAsOf], [toKnownAt], [toView]] = [
    useParam('index'),
    useParam('toAsOf'),
    useParam('toKnownAt'),
    useParam<(typeof VIEWS)[number]>('toView', 'published'),
  ];
  const [{ viewed }, setParams] = [usePointInTime(), useSetParams()];
  // An empty field means the present here, as it does in the control at the top.
  const head = useGet('ledger', {}).data?.position;
  const params = {
    ...viewed,
    index,
    toAsOf: toAsOf || viewed.asOf,
    toKnownAt: toKnownAt || String(head),
    toView,
    top: SHOWN,
  };
  const diff = useGet('indexes/{index}/diff', params, { enabled: index !== '' && head !== undefined });
  return (
    <AuditPage title="Two states side by side" about="A is what the control at the top says. B is set here.">
      <div className="card">
        <Filters
          key={[index, toAsOf, toKnownAt, toView].join()}
          label="Compare"
          apply={(form) => setParams(Object.fromEntries(FIELDS.map((name) => [name, form.optional(name)])))}
        >
          <IndexField defaultValue={index} />
          <Text name="toAsOf" label="Date of B, if not A's" type="date" defaultValue={toAsOf} optional />
          <KnownAt name="toKnownAt" label="Knowledge of B" defaultValue={toKnownAt} />
          <Choice name="toView" label="Figures of B" options={VIEWS} defaultValue={toView} />
        </Filters>
      </div>
      {index === '' ? (
        <Empty>Choose an index.</Empty>
      ) : (
        <Loaded from={diff}>
          {({ same, before, after, bp, differences, constituents }) => (
            <>
              <Note tone={same ? 'good' : 'warn'}>
                {same
                  ? 'The two states are the same, bit for bit.'
                  : `B's level is ${signed(bp, 4)} bp from A's. Constituents that differ: ${count(differences)}.`}
              </Note>
              <Columns>
                <Side title="State A" of={before} />
                <Side title="State B" of={after} />
              </Columns>
              <Card
                title="Constituents that differ"
                hint={differences > SHOWN && `The first ${plural(SHOWN, 'constituent')}.`}
              >
                <Table
                  label="Constituents that differ"
                  rows={constituents}
                  columns={({ plain, prose }) => [
                    plain('Security', ({ security }) => security),
                    prose('Name', ({ name }) => name),
                    plain('In B', ({ change }) => <Status of={change} />),
                    ...bothSides('Close', 'close', (close) => fixed(close, 4)),
                    ...bothSides('Shares', 'shares', count),
                    ...bothSides('Weight', 'weight', (weight) => percent(weight, 4)),
                  ]}
                />
              </Card>
            </>
          )}
        </Loaded>
      )}
    </AuditPage>
  );
}
