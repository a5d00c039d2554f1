import type { MigrationInterface } from 'typeorm';

/**
 * Changes no table. A release refuses a database with a migration that it does not know, and one that has only engine 1
 * must not publish once the board has approved engine 2, of which it would take no notice.
 */
export class EngineTwo1798200000000 implements MigrationInterface {
  up(): Promise<void> {
    return Promise.resolve();
  }

  down(): Promise<void> {
    return Promise.resolve();
  }
}
