export const PRODUCTS = ['levels', 'closing', 'opening', 'changes', 'pro-forma'] as const;
export type Product = (typeof PRODUCTS)[number];

export const FILE_TYPES = ['csv', 'xlsx', 'parquet', 'json'] as const;
export type FileType = (typeof FILE_TYPES)[number];

export type ProductCell = string | number | boolean | null;

export type ProductColumnType = 'text' | 'number' | 'boolean';

/** What a product file holds, whatever its format. */
export interface ProductTable {
  readonly columns: readonly { readonly name: string; readonly type: ProductColumnType }[];
  readonly rows: readonly (readonly ProductCell[])[];
}

export type ProductColumn<Row> = readonly [
  name: string,
  type: ProductColumnType,
  cell: (row: Row) => ProductCell | undefined,
];

export function tableOf<Row>(rows: readonly Row[], columns: readonly ProductColumn<Row>[]): ProductTable {
  return {
    columns: columns.map(([name, type]) => ({ name, type })),
    rows: rows.map((row) => columns.map(([, , cell]) => cell(row) ?? null)),
  };
}
