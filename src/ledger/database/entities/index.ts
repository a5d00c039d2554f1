import { CheckpointEntity } from './checkpoint.entity.js';
import { CursorEntity } from './cursor.entity.js';
import { ImpactShownEntity } from './impact-shown.entity.js';
import { SnapshotEntity } from './snapshot.entity.js';
import { VaultEntity } from './vault.entity.js';

/** The tables that are read or written through TypeORM. The others are used in plain SQL. */
export const ENTITIES = [VaultEntity, CursorEntity, SnapshotEntity, CheckpointEntity, ImpactShownEntity];
