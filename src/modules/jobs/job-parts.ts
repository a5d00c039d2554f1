import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Database } from '../../ledger/database/database.js';
import type { ErrorBody } from '../http/protocol.js';
import { type Assignment, type PlannedPart, PLANNING } from './job.js';
import { JobKinds } from './job-kinds.js';

const UNFINISHED = `NOT finished AND job IN (SELECT id FROM jobs WHERE status IN ('queued', 'running'))`;

/** The part, for as long as it has not been given to a later attempt. */
const HELD = `job = $1 AND number = $2 AND attempts = $3 AND worker IS NOT NULL AND ${UNFINISHED}`;

const CLAIM = `
  WITH next AS (SELECT job, number FROM job_parts WHERE worker IS NULL AND ${UNFINISHED}
                ORDER BY heard_at, job, number LIMIT 1 FOR UPDATE SKIP LOCKED),
       started AS (UPDATE jobs SET status = 'running' FROM next WHERE id = job AND status = 'queued')
  UPDATE job_parts SET attempts = attempts + 1, worker = $1, heard_at = now(), progress = 0 FROM jobs
  WHERE id = job AND (job, number) = (SELECT job, number FROM next)
  RETURNING job, number, attempts AS attempt, attempts - excused - 1 AS crashes, scope::json,
    json_build_object('kind', kind, 'request', request::json, 'position', position, 'actor', actor, 'now', asked_at) AS "order"`;

const keyOf = ({ job, number, attempt }: Assignment): number[] => [job, number, attempt];

/**
 * The job queue, which is the table `job_parts`. A worker claims a part, and keeps it for as long as it reports on it.
 * A finished part is kept, so a crash costs only the parts that were under way.
 */
@Injectable()
export class JobParts {
  constructor(
    private readonly database: Database,
    private readonly kinds: JobKinds,
  ) {}

  /** Gives the worker the part that has waited longest, if any waits. */
  async claim(worker: string): Promise<Assignment | undefined> {
    return (await this.database.query<Assignment>(CLAIM, [worker])).at(0);
  }

  /** Says whether the work is still wanted from this worker. */
  async report(part: Assignment, task: string | null, progress: number): Promise<boolean> {
    const sql = `UPDATE job_parts SET heard_at = now(), task = $4, progress = $5 WHERE ${HELD} RETURNING job`;
    return (await this.database.query(sql, [...keyOf(part), task, progress])).length > 0;
  }

  /** Ends the attempt's lease. An excused attempt does not count as a crash, even if a later one has begun. */
  async giveUp(part: Assignment, isExcused: boolean): Promise<void> {
    await this.database.query(
      `UPDATE job_parts SET excused = excused + $4, heard_at = CASE WHEN ${HELD} THEN '-infinity' ELSE heard_at END
       WHERE job = $1 AND number = $2`,
      [...keyOf(part), Number(isExcused)],
    );
  }

  async fail({ job }: Assignment, error: ErrorBody): Promise<void> {
    await this.database.query(
      `UPDATE jobs SET status = 'failed', error = $2, finished_at = now() WHERE id = $1 AND finished_at IS NULL`,
      [job, JSON.stringify(error)],
    );
  }

  /** `result` is JSON text. The job's row is locked, so exactly one of two last parts sees that it is the last. */
  finish(part: Assignment, result: string): Promise<void> {
    const { job, number } = part;
    return this.database.transaction(async (manager) => {
      await manager.query('SELECT FROM jobs WHERE id = $1 FOR NO KEY UPDATE', [job]);
      const [, updated] = await manager.query<[unknown, number]>(
        `UPDATE job_parts SET finished = true, progress = 1, task = NULL, result = $4 WHERE ${HELD}`,
        [...keyOf(part), result],
      );
      if (updated === 0) return;
      if (number === PLANNING) await addParts(manager, job, JSON.parse(result) as PlannedPart[]);
      const open = await manager.query<unknown[]>('SELECT FROM job_parts WHERE job = $1 AND NOT finished', [job]);
      if (open.length === 0) await this.conclude(manager, part);
    });
  }

  /** Sends each part whose lease has run out to the back of the queue. */
  async requeueExpired(leaseSeconds: number): Promise<void> {
    await this.database.query(
      `UPDATE job_parts SET worker = NULL, heard_at = now() WHERE (job, number) IN (
         SELECT job, number FROM job_parts
         WHERE worker IS NOT NULL AND ${UNFINISHED} AND heard_at < now() - make_interval(secs => $1)
         FOR UPDATE SKIP LOCKED)`,
      [leaseSeconds],
    );
  }

  async forgetOld(): Promise<void> {
    await this.database.query(`DELETE FROM jobs WHERE finished_at < now() - interval '7 days'`);
  }

  private async conclude(manager: EntityManager, { job, order }: Assignment): Promise<void> {
    const parts = await manager.query<{ result: string }[]>(
      'SELECT result FROM job_parts WHERE job = $1 AND number <> $2 ORDER BY number',
      [job, PLANNING],
    );
    const results = parts.map(({ result }): unknown => JSON.parse(result));
    const whole = await this.kinds.byName[order.kind].join(results, order);
    const sql = `UPDATE jobs SET status = 'done', result = $2, finished_at = now() WHERE id = $1`;
    await manager.query(sql, [job, JSON.stringify(whole)]);
    await manager.query('UPDATE job_parts SET result = NULL WHERE job = $1', [job]);
  }
}

async function addParts(manager: EntityManager, job: number, planned: readonly PlannedPart[]): Promise<void> {
  const rows = planned.map(({ title, scope }, i) => ({ job, number: i + 1, title, scope: JSON.stringify(scope) }));
  await manager.query(
    `INSERT INTO job_parts (job, number, title, scope)
     SELECT * FROM json_to_recordset($1) AS (job integer, number integer, title text, scope text)`,
    [JSON.stringify(rows)],
  );
}
