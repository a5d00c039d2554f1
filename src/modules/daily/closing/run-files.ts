import { type FactKind, isFactKind } from '../../../domain/facts/input-rows.js';

/** What `run` takes a file for, by its name: `prices.csv` is prices, and any `*.yaml` is a methodology. */
export function roleOfFile(path: string): FactKind | 'methodology' | undefined {
  const name = path.toLowerCase().split(/[\\/]/).at(-1)!;
  if (name.startsWith('.')) return undefined;
  if (/\.ya?ml$/.test(name)) return 'methodology';
  const [, stem = ''] = /^(\w+)\.(?:csv|tsv|xlsx|json|jsonl|parquet)(?:\.gz)?$/.exec(name) ?? [];
  return isFactKind(stem) ? stem : undefined;
}
