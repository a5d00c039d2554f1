import { Injectable } from '@nestjs/common';
import { may } from '../../domain/access/roles.js';
import { canonicalText } from '../../domain/base/canonical.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { Caller } from '../../ledger/caller.js';
import { Database } from '../../ledger/database/database.js';
import { type JobOrder, PLANNING } from './job.js';
import type { JobPartView, JobsQuery, JobSummary, JobView } from './jobs.dto.js';

const time = (column: string): string => `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;

const SUMMARY = `'job-' || id AS id, kind, title, status, actor, position::float8,
  CASE status WHEN 'done' THEN 1 ELSE (SELECT coalesce(avg(progress), 0) FROM job_parts
                                       WHERE job = jobs.id AND number <> ${PLANNING}) END AS progress,
  ${time('created_at')} AS "createdAt", ${time('finished_at')} AS "finishedAt"`;

const PARTS = `SELECT coalesce(json_agg(json_build_object(
    'title', title, 'task', task, 'progress', progress, 'attempts', attempts, 'worker', worker,
    'status', CASE WHEN finished THEN 'done' WHEN jobs.finished_at IS NOT NULL THEN 'abandoned'
                   WHEN worker IS NULL THEN 'waiting' ELSE 'running' END) ORDER BY number), '[]')
  FROM job_parts WHERE job = jobs.id AND number <> ${PLANNING}`;

type JobRow = JobSummary & { parts: JobPartView[]; result: string | null; error: string | null };

function numberOf(id: string): number {
  return Number(/^(?:job-)?(\d{1,9})$/.exec(id)?.[1] ?? 0);
}

/** Jobs as their users see them. They are not events: an auditor's verification must not move the ledger. */
@Injectable()
export class JobBoard {
  constructor(private readonly database: Database) {}

  async start(caller: Caller, title: string, asked: Omit<JobOrder, 'actor' | 'now'>): Promise<JobView> {
    const { actor, now, idempotencyKey: key } = caller;
    const request = canonicalText(JSON.parse(JSON.stringify(asked.request)));
    const id = await this.database.transaction(async (manager) => {
      const [job] = await manager.query<{ id: number; same: boolean }[]>(
        `INSERT INTO jobs (kind, title, request, position, actor, asked_at, key) VALUES ($1, $2, $3, $4, $5, $6, $7)
         ON CONFLICT (actor, key) DO UPDATE SET key = excluded.key RETURNING id, kind = $1 AND request = $3 AS same`,
        [asked.kind, title, request, asked.position, actor, now, key],
      );
      if (!job.same) {
        throw new Refusal('idempotency-conflict', `The idempotency key "${key}" started job-${job.id}, which differs.`);
      }
      await manager.query(
        `INSERT INTO job_parts (job, number, title, scope) VALUES ($1, $2, 'Planning', 'null') ON CONFLICT DO NOTHING`,
        [job.id, PLANNING],
      );
      return job.id;
    });
    return this.show(String(id));
  }

  /** Newest first. */
  list({ status, kind, limit = 50 }: JobsQuery): Promise<JobSummary[]> {
    return this.database.query<JobSummary>(
      `SELECT ${SUMMARY} FROM jobs WHERE status = coalesce($1, status) AND kind = coalesce($2, kind)
       ORDER BY jobs.id DESC LIMIT $3`,
      [status, kind, limit],
    );
  }

  async show(id: string): Promise<JobView> {
    const sql = `SELECT ${SUMMARY}, (${PARTS}) AS parts, result, error FROM jobs WHERE id = $1`;
    const row = (await this.database.query<JobRow>(sql, [numberOf(id)])).at(0);
    if (!row) throw new Refusal('not-found', `There is no job "${id}". Finished ones are kept for a week.`);
    const parsed = <T>(text: string | null): T | undefined => (text === null ? undefined : (JSON.parse(text) as T));
    return { ...row, result: parsed(row.result), error: parsed(row.error) };
  }

  /** The job's workers learn of the cancellation when they next report progress. */
  async cancel(caller: Caller, id: string): Promise<JobView> {
    const { actor } = await this.show(id);
    if (actor !== caller.actor && !may(caller.roles ?? [], 'rebuild')) {
      throw new Refusal('forbidden', `Only "${actor}", who started it, an operator or an admin can cancel ${id}.`);
    }
    await this.database.query(
      `UPDATE jobs SET status = 'cancelled', finished_at = now() WHERE id = $1 AND finished_at IS NULL`,
      [numberOf(id)],
    );
    const job = await this.show(id);
    if (job.status !== 'cancelled') throw new Refusal('out-of-order', `${job.id} has ended already: ${job.status}.`);
    return job;
  }
}
