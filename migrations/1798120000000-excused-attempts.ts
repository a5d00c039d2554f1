import type { MigrationInterface, QueryRunner } from 'typeorm';

/** How many of a part's attempts were ended by an outage or a shutdown, and so say nothing against the part. */
export class ExcusedAttempts1798120000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE job_parts ADD excused integer NOT NULL DEFAULT 0');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE job_parts DROP excused');
  }
}
