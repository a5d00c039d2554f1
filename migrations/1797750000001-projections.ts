import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Tables that `rebuild` can empty and fill again from the events. */
export class Projections1797750000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE cursors (
        name     text   PRIMARY KEY,
        position bigint NOT NULL,
        root     text   NOT NULL
      );

      CREATE TABLE publications (
        position     bigint  PRIMARY KEY,
        family       text    COLLATE "C" NOT NULL,
        day          integer NOT NULL,
        version      integer NOT NULL,
        back_tested  boolean NOT NULL,
        superseded_at bigint,
        rates        text    NOT NULL,
        figures      bytea   NOT NULL
      );
      ALTER TABLE publications ALTER figures SET STORAGE EXTERNAL;
      CREATE INDEX publications_by_day ON publications (family, day, position);

      CREATE TABLE snapshots (
        position    bigint   PRIMARY KEY,
        family      text     COLLATE "C" NOT NULL,
        format      smallint NOT NULL,
        provisional boolean  NOT NULL,
        state       bytea    NOT NULL
      );
      ALTER TABLE snapshots ALTER state SET STORAGE EXTERNAL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE snapshots, publications, cursors');
  }
}
