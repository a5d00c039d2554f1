import { Module } from '@nestjs/common';
import { CaseReader } from './case-reader.js';
import { ApprovalReader, EntitlementReader } from './control-readers.js';
import { ControlsReporter } from './controls-reporter.js';
import { AcceptanceReader, DisruptionReader, OverrideReader, TakeoverReader } from './daily-readers.js';
import { DraftResolver } from './draft-reader.js';
import { FactRecorder } from './fact-recorder.js';
import { GovernanceReader } from './governance-reader.js';
import { IndexDayReader } from './index-day-reader.js';
import { JudgementReader } from './judgement-reader.js';
import { NamedDocuments } from './named-documents.js';
import { PeopleReader } from './people-reader.js';
import { PolicyReader } from './policy-reader.js';
import { PublicationsProjection } from './publications.projection.js';
import { RecordReader } from './record-reader.js';
import { ShownPositions } from './shown-positions.js';
import { SnapshotStore } from './snapshot-store.js';

const MODELS = [
  RecordReader,
  SnapshotStore,
  PublicationsProjection,
  IndexDayReader,
  PeopleReader,
  PolicyReader,
  ApprovalReader,
  EntitlementReader,
  ShownPositions,
  ControlsReporter,
  GovernanceReader,
  CaseReader,
  JudgementReader,
  AcceptanceReader,
  OverrideReader,
  DisruptionReader,
  TakeoverReader,
  DraftResolver,
  NamedDocuments,
  FactRecorder,
];

/** The read models that several modules share, and the recorder of facts. */
@Module({ providers: MODELS, exports: MODELS })
export class ModelsModule {}
