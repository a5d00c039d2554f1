import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What running services keep between them. None of it is part of the record, and no backup holds it. */
export class Service1797750000010 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE jobs (
        id          integer     PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
        kind        text        NOT NULL,
        title       text        NOT NULL,
        request     text        NOT NULL,
        position    bigint      NOT NULL,
        actor       text        NOT NULL,
        asked_at    text        NOT NULL,
        key         text,
        status      text        NOT NULL DEFAULT 'queued',
        created_at  timestamptz NOT NULL DEFAULT now(),
        finished_at timestamptz,
        result      text,
        error       text,
        UNIQUE (actor, key)
      );
      CREATE INDEX jobs_by_status ON jobs (status);

      CREATE TABLE job_parts (
        job      integer     NOT NULL REFERENCES jobs ON DELETE CASCADE,
        number   integer     NOT NULL,
        title    text        NOT NULL,
        scope    text        NOT NULL,
        attempts integer     NOT NULL DEFAULT 0,
        worker   text,
        heard_at timestamptz NOT NULL DEFAULT now(),
        task     text,
        progress float8      NOT NULL DEFAULT 0,
        finished boolean     NOT NULL DEFAULT false,
        result   text,
        PRIMARY KEY (job, number)
      );

      CREATE TABLE relays (
        prefix   text   PRIMARY KEY,
        position bigint NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE relays, job_parts, jobs');
  }
}
