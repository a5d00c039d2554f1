import type { ReactNode } from 'react';
import { download } from '../../api/client';
import { Download } from '../../design/action';
import { Card } from '../../design/page';
import { Table } from '../../design/table';
import { usePointInTime } from '../../context/point-in-time';
import type { PartProps } from './index-page';

const PRODUCTS = [
  { product: 'levels', title: 'Levels', holds: 'Each variant, day by day.' },
  {
    product: 'closing',
    title: 'Closing constituents',
    holds: 'Members, closes, index shares and weights at the close.',
  },
  { product: 'opening', title: 'Opening constituents', holds: 'The same for the next open, after its actions.' },
  { product: 'changes', title: 'Changes', holds: 'Changes so far, and coming actions marked as preliminary.' },
  { product: 'pro-forma', title: 'Pro-forma', holds: 'The members after the next review that has been run.' },
] as const;

const TYPES = { csv: 'CSV', xlsx: 'Excel', parquet: 'Parquet' } as const;

export function Downloads({ state: { index, date } }: PartProps): ReactNode {
  const { known } = usePointInTime();
  return (
    <Card
      title={`Product files for ${date}`}
      hint="They hold the published record, whatever the view. For one date and known-at, a file is always the same."
    >
      <Table
        label="Product files"
        rows={PRODUCTS}
        columns={({ plain, prose }) => [
          plain('File', ({ title }) => title),
          prose('Holds', ({ holds }) => holds),
          prose('Download', ({ product }) => (
            <div className="row">
              {(Object.keys(TYPES) as (keyof typeof TYPES)[]).map((type) => (
                <Download
                  key={type}
                  label={TYPES[type]}
                  needs="read-published"
                  save={() =>
                    download(
                      'indexes/{index}/files/{product}',
                      { ...known, asOf: date, index, product, type },
                      `${index}-${product}-${date}.${type}`,
                    )
                  }
                />
              ))}
            </div>
          )),
        ]}
      />
    </Card>
  );
}
