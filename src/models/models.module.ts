import { Module } from '@nestjs/common';
import { CaseFiles } from './case-reader.js';
import { AcceptanceBook, DisruptionBook, OverrideBook, TakeoverBook } from './daily-readers.js';
import { MethodologyReader } from './draft-reader.js';
import { Chamber } from './governance-reader.js';
import { IndexStandings } from './index-standings.js';
import { JudgementBook } from './judgement-reader.js';
import { LateFactWatch } from './late-fact-watch.js';
import { MarketGuard } from './market-guard.js';
import { NamedDocuments } from './named-documents.js';
import { Directory } from './people-reader.js';
import { PublicationsProjection } from './publications.projection.js';
import { Records } from './record-reader.js';
import { SnapshotStore } from './snapshot-store.js';

const MODELS = [
  Records,
  SnapshotStore,
  PublicationsProjection,
  IndexStandings,
  Directory,
  Chamber,
  CaseFiles,
  JudgementBook,
  AcceptanceBook,
  OverrideBook,
  DisruptionBook,
  TakeoverBook,
  MethodologyReader,
  NamedDocuments,
  LateFactWatch,
  MarketGuard,
];

/** The read models that several modules share, and the recorder of facts. */
@Module({ providers: MODELS, exports: MODELS })
export class ModelsModule {}
