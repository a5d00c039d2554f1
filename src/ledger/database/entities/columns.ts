import type { ValueTransformer } from 'typeorm';

/** `pg` gives a `bigint` as text. Positions stay far below 2 ** 53, so a number holds them exactly. */
export const POSITION = {
  type: 'bigint',
  transformer: { to: (value: number) => value, from: (value: string) => Number(value) } satisfies ValueTransformer,
} as const;
