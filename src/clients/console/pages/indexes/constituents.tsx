import { type ReactNode, useMemo } from 'react';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Search } from '../../design/fields';
import { fixed, percent } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { LongTable, matcher } from '../../design/long-table';
import { type Column, figure } from '../../design/table';
import { pathOf, To } from '../../context/links';
import { useMe } from '../../context/me';
import { useParam, usePointInTime } from '../../context/point-in-time';
import type { PartProps } from './index-page';

type Member = Schema['ConstituentView'];

function textColumn(title: string, text: (member: Member) => string): Column<Member> {
  return { title, cell: text, order: text };
}

const FIGURES: readonly Column<Member>[] = [
  { ...textColumn('Name', ({ name }) => name), kind: 'prose' },
  textColumn('Country', ({ country }) => country),
  textColumn('Currency', ({ currency }) => currency),
  figure(
    'Close',
    ({ close }) => close,
    (close) => fixed(close, 4),
  ),
  figure('Index shares', ({ shares }) => shares),
  figure(
    'FX',
    ({ fx }) => fx,
    (fx) => fixed(fx, 6),
  ),
  figure(
    'Weight',
    ({ weight }) => weight,
    (weight) => percent(weight, 4),
  ),
  textColumn('Carried', ({ carried, fxCarried }) => [carried && 'Close', fxCarried && 'FX'].filter(Boolean).join(', ')),
];

export function Constituents({ state: { index } }: PartProps): ReactNode {
  const state = useGet('indexes/{index}/state', { ...usePointInTime().viewed, index });
  const [search, setSearch] = useParam('search');
  const isStaff = useMe().may('read-ledger');
  const rows = useMemo(() => {
    const matches = matcher(search);
    return (state.data?.constituents ?? []).filter(({ security, name, country }) =>
      matches(`${security} ${name} ${country}`),
    );
  }, [state.data, search]);
  const columns = useMemo(() => {
    const why = ({ security }: Member): ReactNode => (
      <To path={pathOf('indexes', index, 'reviews')} query={{ security }}>
        {security}
      </To>
    );
    return [{ ...textColumn('Security', ({ security }) => security), ...(isStaff && { cell: why }) }, ...FIGURES];
  }, [index, isStaff]);
  return (
    <div className="card">
      <div className="filters">
        <Search placeholder="Security, name or country" defaultValue={search} onType={setSearch} />
      </div>
      <Loaded from={state}>
        {({ members }) => (
          <LongTable
            label="Constituents"
            rows={rows}
            columns={columns}
            empty={members > 0 ? 'No constituent matches.' : 'The index has no members.'}
          />
        )}
      </Loaded>
    </div>
  );
}
