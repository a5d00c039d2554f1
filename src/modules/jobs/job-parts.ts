import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Database } from '../../ledger/database/database.js';
import type { ErrorBody } from '../http/protocol.js';
import { type Assignment, type JobOrder, type PlannedPart, PLANNING } from './job.js';
import { JobKinds } from './job-kinds.js';
import { offer, type PartKey } from './queue.js';

const UNFINISHED = 'NOT finished AND job IN (SELECT id FROM jobs WHERE finished_at IS NULL)';

/** The part, for as long as it has not been given to a later attempt. */
const HELD = `job = $1 AND number = $2 AND attempts = $3 AND worker IS NOT NULL AND ${UNFINISHED}`;

type ClaimedRow = Omit<JobOrder, 'request'> & { request: string; scope: string; attempt: number; crashes: number };

const keyOf = ({ job, number, attempt }: Assignment): number[] => [job, number, attempt];

/** Jobs as their workers see them. A finished part is kept, so a crash costs only the parts that were under way. */
@Injectable()
export class JobParts {
  constructor(
    private readonly database: Database,
    private readonly kinds: JobKinds,
  ) {}

  /** Undefined if it is finished, cancelled or someone else's. */
  async claim({ job, number }: PartKey, worker: string): Promise<Assignment | undefined> {
    await this.database.query(`UPDATE jobs SET status = 'running' WHERE id = $1 AND status = 'queued'`, [job]);
    const rows = await this.database.query<ClaimedRow>(
      `UPDATE job_parts SET attempts = attempts + 1, worker = $3, heard_at = now(), progress = 0 FROM jobs
       WHERE id = job AND job = $1 AND number = $2 AND worker IS NULL AND ${UNFINISHED}
       RETURNING attempts AS attempt, attempts - excused - 1 AS crashes, scope, kind, request, position::float8, actor, asked_at AS now`,
      [job, number, worker],
    );
    return rows.map(({ attempt, crashes, scope, request, ...order }) => {
      const parsed = (text: string): unknown => JSON.parse(text);
      return { job, number, attempt, crashes, scope: parsed(scope), order: { ...order, request: parsed(request) } };
    })[0];
  }

  /** Says whether the work is still wanted from this worker. */
  async report(part: Assignment, task: string | null, progress: number): Promise<boolean> {
    const sql = `UPDATE job_parts SET heard_at = now(), task = $4, progress = $5 WHERE ${HELD} RETURNING job`;
    return (await this.database.query(sql, [...keyOf(part), task, progress])).length > 0;
  }

  /** Lets another worker have it at once. */
  async giveUp(part: Assignment): Promise<void> {
    await this.database.query(`UPDATE job_parts SET heard_at = '-infinity' WHERE ${HELD}`, keyOf(part));
  }

  /** The attempt is not to count against the part, even if a later one has begun. */
  async excuse({ job, number }: Assignment): Promise<void> {
    await this.database.query('UPDATE job_parts SET excused = excused + 1 WHERE job = $1 AND number = $2', [
      job,
      number,
    ]);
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

  /**
   * Offers again every part of which nothing has been heard. graphile-worker would keep a dead worker's lock for four
   * hours; and this also covers a worker that died between taking a part from the queue and claiming it.
   */
  recover(leaseSeconds: number): Promise<void> {
    return this.database.transaction(async (manager) => {
      const [parts] = await manager.query<[PartKey[]]>(
        `UPDATE job_parts SET worker = NULL, heard_at = now() WHERE (job, number) IN (
           SELECT job, number FROM job_parts WHERE ${UNFINISHED} AND heard_at < now() - make_interval(secs => $1)
           FOR UPDATE SKIP LOCKED) RETURNING job, number`,
        [leaseSeconds],
      );
      if (parts.length > 0) await offer(manager, parts);
    });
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
  await offer(manager, rows);
}
