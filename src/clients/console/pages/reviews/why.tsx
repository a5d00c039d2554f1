import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Text } from '../../design/fields';
import { percent } from '../../design/figures';
import { Filters } from '../../design/form';
import { Loaded } from '../../design/loaded';
import { Card, Note } from '../../design/page';
import { type Column, plain, prose, Table } from '../../design/table';
import { useParam, usePointInTime } from '../../context/point-in-time';

export const RULING: readonly Column<Omit<Schema['ExclusionView'], 'security'>>[] = [
  plain('Step', ({ step }) => step),
  prose('Reason', ({ reason }) => reason),
];

interface AskProps {
  readonly children: (security: string) => ReactNode;
}

export function AskWhy({ children }: AskProps): ReactNode {
  const [security, setSecurity] = useParam('security');
  return (
    <Card title="Why is this security in or out?">
      <Filters key={security} label="Explain" apply={(form) => setSecurity(form.text('security'))}>
        <Text name="security" label="Security" defaultValue={security} />
      </Filters>
      {security && children(security)}
    </Card>
  );
}

function Answer({ index, security }: { index: string; security: string }): ReactNode {
  const { dated } = usePointInTime();
  const why = useGet('indexes/{index}/why/{security}', { ...dated, index, security });
  return (
    <Loaded from={why}>
      {({ member, weight, date, reason, findings }) => (
        <>
          <Note tone={member ? 'good' : 'warn'}>
            <strong>
              On {date}, {security} is {member ? `in ${index}, at ${percent(weight, 4)}` : `not in ${index}`}.
            </strong>
            <p>Because {reason}.</p>
          </Note>
          <Table
            label="Findings"
            rows={findings}
            empty="No review or action has a finding on it."
            columns={({ plain }) => [
              plain('Date', (finding) => finding.date),
              plain('Source', ({ source }) => source),
              ...RULING,
            ]}
          />
        </>
      )}
    </Loaded>
  );
}

export function Why({ index }: { readonly index: string }): ReactNode {
  return <AskWhy>{(security) => <Answer index={index} security={security} />}</AskWhy>;
}
