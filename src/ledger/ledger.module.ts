import { type DynamicModule, Module } from '@nestjs/common';
import { Appender } from './appender.js';
import { BlobStore } from './blob-store.js';
import { Checkpoints } from './checkpoints.js';
import { Clock } from './clock.js';
import { DataFolder } from './data-folder.js';
import { Database } from './database/database.js';
import { EventStore } from './event-store.js';
import { KeyRing } from './key-ring.js';
import { Ledger } from './ledger.js';
import { Projections } from './projections.js';
import { Vault } from './vault.js';

export interface LedgerSettings {
  readonly database: Database;
  readonly dataFolder: string;
  readonly clock?: Clock;
}

@Module({})
export class LedgerModule {
  static forRoot({ database, dataFolder, clock = new Clock() }: LedgerSettings): DynamicModule {
    const providers = [
      { provide: Database, useValue: database },
      { provide: Clock, useValue: clock },
      { provide: DataFolder, useValue: new DataFolder(dataFolder) },
      ...[Appender, BlobStore, Checkpoints, EventStore, KeyRing, Ledger, Projections, Vault],
    ];
    return { module: LedgerModule, global: true, providers, exports: providers };
  }
}
