import type { EntityManager } from 'typeorm';

/** The schema and the one task of graphile-worker, which hands parts to workers. What a part is, `job_parts` says. */
export const QUEUE_SCHEMA = 'graphile_worker';
export const TASK = 'indexledger-part';

export interface PartKey {
  readonly job: number;
  readonly number: number;
}

/** A part that is in the queue keeps its place. Attempts are counted in `job_parts`, so the queue makes only one. */
export async function offer(manager: EntityManager, parts: readonly PartKey[]): Promise<void> {
  await manager.query(
    `SELECT ${QUEUE_SCHEMA}.add_job($1, part, max_attempts => 1, job_key_mode => 'preserve_run_at',
                                    job_key => concat('part:', part ->> 'job', ':', part ->> 'number'))
     FROM json_array_elements($2) AS part`,
    [TASK, JSON.stringify(parts.map(({ job, number }) => ({ job, number })))],
  );
}
