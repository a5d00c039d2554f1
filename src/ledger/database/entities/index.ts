import { BlobEntity } from './blob.entity.js';
import { CheckpointEntity } from './checkpoint.entity.js';
import { CursorEntity } from './cursor.entity.js';
import { EventEntity } from './event.entity.js';
import { ImpactShownEntity } from './impact-shown.entity.js';
import { PublicationEntity } from './publication.entity.js';
import { SnapshotEntity } from './snapshot.entity.js';
import { VaultEntity } from './vault.entity.js';

export const ENTITIES = [
  EventEntity,
  BlobEntity,
  VaultEntity,
  CursorEntity,
  PublicationEntity,
  SnapshotEntity,
  CheckpointEntity,
  ImpactShownEntity,
];
