import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The three stores that hold what cannot be worked out again: events, blobs and the vault. */
export class Ledger1797750000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE events (
        position       bigint      PRIMARY KEY CHECK (position > 0),
        format         smallint    NOT NULL,
        ledger         uuid        NOT NULL,
        batch_end      bigint      NOT NULL,
        type           text        COLLATE "C" NOT NULL,
        schema_version smallint    NOT NULL,
        stream         text        COLLATE "C" NOT NULL,
        stream_version integer     NOT NULL,
        recorded_at    timestamptz NOT NULL,
        actor          text        NOT NULL,
        cause          text        NOT NULL,
        visibility     text        NOT NULL,
        payload_hash   bytea       NOT NULL,
        salt           bytea       NOT NULL,
        payload        text        NOT NULL,
        tree           bytea       NOT NULL,
        UNIQUE (stream, stream_version)
      );
      CREATE INDEX events_by_type ON events (type, position);
      CREATE INDEX events_by_time ON events (recorded_at);

      CREATE TABLE blobs (
        hash       bytea   PRIMARY KEY,
        compressed boolean NOT NULL,
        content    bytea   NOT NULL
      );
      ALTER TABLE blobs ALTER content SET STORAGE EXTERNAL;

      CREATE TABLE vault (
        hash    text  PRIMARY KEY,
        salt    text  NOT NULL,
        content bytea NOT NULL
      );

      CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
      END $$;

      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON blobs
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('A ledger is never dropped by a migration.'));
  }
}
