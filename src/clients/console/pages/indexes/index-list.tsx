import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { Choice, Search } from '../../design/fields';
import { fixed } from '../../design/figures';
import { Loaded } from '../../design/loaded';
import { LongTable, matcher } from '../../design/long-table';
import { Page } from '../../design/page';
import {} from '../../design/table';
import { Ref } from '../../context/links';
import { useParam, usePointInTime } from '../../context/point-in-time';
import { useFamilies } from '../index-field';

export function IndexList(): ReactNode {
  const indexes = useGet('indexes', usePointInTime().dated);
  const [[search, setSearch], [family, setFamily]] = [useParam('search'), useParam('family')];
  const [families, matches] = [useFamilies(), matcher(search)];
  return (
    <Page title="Indexes" about="Each with its last published price level.">
      <div className="card">
        <div className="filters">
          <Search placeholder="japan small value" defaultValue={search} onType={setSearch} />
          <Choice label="Family" options={families} none="All" value={family} onChoose={setFamily} verbatim optional />
        </div>
        <Loaded from={indexes}>
          {(all) => (
            <LongTable
              label="Indexes"
              rows={all.filter((index) => (!family || index.family === family) && matches(`${index.name} ${index.id}`))}
              empty={all.length > 0 ? 'No index matches.' : 'No index has been launched.'}
              columns={({ plain, figure }) => [
                {
                  title: 'Name',
                  kind: 'prose',
                  order: ({ name }) => name,
                  cell: ({ id, name }) => (
                    <Ref to="index" id={id}>
                      {name}
                    </Ref>
                  ),
                },
                { title: 'Id', kind: 'prose', order: ({ id }) => id, cell: ({ id }) => id },
                plain('Family', (index) => index.family),
                plain('Currency', ({ currency }) => currency),
                plain('Date', ({ date }) => date ?? '–'),
                figure('Level', ({ level }) => level, fixed),
              ]}
            />
          )}
        </Loaded>
      </div>
    </Page>
  );
}
