import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Two tables that reading writes to. They are not events, so that an auditor's visit never moves the ledger. */
export class Audit1797750000002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE checkpoints (
        size      bigint      NOT NULL,
        key       text        NOT NULL,
        signed_at timestamptz NOT NULL,
        note      text        NOT NULL,
        PRIMARY KEY (size, key)
      );
      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON checkpoints
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

      CREATE TABLE impacts_shown (
        case_id  text   NOT NULL,
        account  text   NOT NULL,
        position bigint NOT NULL,
        PRIMARY KEY (case_id, account)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE impacts_shown, checkpoints');
  }
}
