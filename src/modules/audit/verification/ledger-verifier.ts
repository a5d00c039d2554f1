import { Injectable } from '@nestjs/common';
import { originOf } from '../../../domain/base/proofs/checkpoint.js';
import type { Problem } from '../../../domain/base/proofs/problem.js';
import {
  METHODOLOGY_EVENT_TYPES,
  type MethodologyEvent,
} from '../../../domain/engine/methodology/methodology-events.js';
import { isSnapshotOf } from '../../../domain/engine/state/snapshot.js';
import { checkPublications, problemWith } from '../../../domain/record/check-publications.js';
import { checkReviews } from '../../../domain/record/check-reviews.js';
import type { EngineSet } from '../../../domain/record/engine-register.js';
import { IndexRecord } from '../../../domain/record/index-record.js';
import { CHANGE_EVENT_TYPES, type ChangeEvent } from '../../../domain/workflows/governance/changes/change-events.js';
import { checkApprovals } from '../../../domain/workflows/governance/check-approvals.js';
import { checkIntraday } from '../../../domain/workflows/intraday/check-intraday.js';
import { type IntradayPublished, intradayStream } from '../../../domain/workflows/intraday/intraday-events.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import type { Caller, Progress } from '../../../ledger/caller.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { Database } from '../../../ledger/database/database.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Projections } from '../../../ledger/projections.js';
import { PublicationsProjection } from '../../../models/publications.projection.js';
import { SnapshotStore } from '../../../models/snapshot-store.js';
import { BodyCheck } from './check-bodies.js';
import { CheckpointCheck } from './check-checkpoints.js';
import { ControlsCheck } from './check-controls.js';
import { checkEvents } from './check-events.js';
import { checkProjection } from './check-projection.js';
import type { VerifyReply } from './verification.dto.js';
import { projectedAt, type VerifiedPart } from './verified-part.js';

export const PROBLEMS_SHOWN = 50;

interface Replayed {
  readonly problems: Problem[];
  publications: number;
  reviews: number;
  reviewMs: number;
  snapshots: number;
  intraday: number;
}

/** Checks every hash, and calculates every publication again. */
@Injectable()
export class LedgerVerifier {
  constructor(
    private readonly store: EventStore,
    private readonly blobs: BlobStore,
    private readonly snapshots: SnapshotStore,
    private readonly projections: Projections,
    private readonly levels: PublicationsProjection,
    private readonly checkpoints: Checkpoints,
    private readonly database: Database,
  ) {}

  /** Trusts nothing that this process has cached, nor any projection or snapshot: those it checks too. */
  async verify({ progress }: Caller, checkpoint?: string, part?: VerifiedPart): Promise<VerifyReply> {
    // Read before the head, so that a write in between cannot put them ahead of it.
    const projected = await this.levels.contents();
    const cursors = (await this.projections.cursors()).map(({ name, position, root }) => {
      return { size: position, root, witness: `the ${name} projection` };
    });
    const stored = await this.checkpoints.stored();
    const end = await this.store.head();
    const head = part?.position ?? end;
    // A witness of what was appended since a job began is no part of that job.
    const isInScope = ({ size }: { size: number }): boolean => size <= head || size > end;
    const [claims, notes] = [cursors.filter(isInScope), new CheckpointCheck(stored.filter(isInScope), checkpoint)];
    const bodies = new BodyCheck(this.blobs);
    const record = new IndexRecord(bodies);

    const events = await checkEvents(this.store, head, [...claims, ...notes.claims], record, progress);
    const replayed: Replayed = { problems: [], publications: 0, reviews: 0, reviewMs: 0, snapshots: 0, intraday: 0 };
    if (events.problems.length === 0) {
      const types = [...CHANGE_EVENT_TYPES, ...METHODOLOGY_EVENT_TYPES, 'EngineSet'];
      const decisions = await this.store.read<ChangeEvent | MethodologyEvent | EngineSet>({ types, through: head });
      replayed.problems.push(...checkApprovals(record.ledger.mode, decisions));
      replayed.problems.push(...notes.signatureProblems(originOf(record.ledger.id), await this.checkpoints.keys(head)));
      const controls = await ControlsCheck.of(this.store, head);
      if (!part?.family) replayed.problems.push(...controls.problems);
      const families = record.families.families(Infinity).map(({ id }) => id);
      const isWanted = (family: string): boolean => !part || part.family === family;
      const replay = (): Promise<void> => this.replay(record, controls, replayed, progress, isWanted);
      await (part?.family ? replay() : bodies.beside(this.database.url, events.unreplayed, replay));
      await rerunReviews(record, families.filter(isWanted), replayed);
      await this.replayIntraday(record, bodies, head, families.filter(isWanted), replayed);
      replayed.problems.push(...checkProjection(record.publications.everything(), projectedAt(head, projected)));
    }
    const damaged = part?.family ? [] : await bodies.checkRest(events.bodies, progress);

    const problems = [...events.problems, ...damaged, ...replayed.problems];
    const { publications, reviews, snapshots } = replayed;
    const counts = {
      events: events.count,
      bodies: events.bodies.size,
      publications,
      reviews,
      snapshots,
      intraday: replayed.intraday,
      checkpoints: notes.claims.length,
    };
    return {
      ok: problems.length === 0,
      position: head,
      root: events.root,
      ...counts,
      reviewMs: replayed.reviewMs,
      problems: problems.slice(0, PROBLEMS_SHOWN),
    };
  }

  private async replayIntraday(
    record: IndexRecord,
    bodies: BodyCheck,
    through: number,
    families: readonly string[],
    outcome: Replayed,
  ): Promise<void> {
    for (const id of families) {
      const events = this.store.each<IntradayPublished>({ stream: intradayStream(id), through });
      const problem = await checkIntraday(record, bodies, events, () => outcome.intraday++);
      if (problem) outcome.problems.push(problem);
    }
  }

  private async replay(
    record: IndexRecord,
    controls: ControlsCheck,
    outcome: Replayed,
    progress: Progress,
    isWanted: (family: string) => boolean,
  ): Promise<void> {
    const all = record.publications.everything().filter(({ family }) => isWanted(family));
    for (const family of new Set(all.map((publication) => publication.family))) {
      const snapshotAt = await this.snapshots.inOrder(family);
      const problem = await checkPublications(record, family, async (publication, day) => {
        if (record.ledger.mode === 'governed') outcome.problems.push(...controls.problemsWith(publication, day));
        progress('Replaying publications', ++outcome.publications, all.length);
        const snapshot = await snapshotAt(publication.position);
        if (snapshot === undefined) return;
        outcome.snapshots++;
        if (snapshot === null || !isSnapshotOf(snapshot, day.state)) {
          outcome.problems.push(
            problemWith(publication, 'its snapshot has been altered. Run rebuild to make it again'),
          );
        }
      });
      if (problem) outcome.problems.push(problem);
    }
  }
}

/** A flawed review is listed first, since it explains any publication that rests on it. */
async function rerunReviews(record: IndexRecord, families: readonly string[], outcome: Replayed): Promise<void> {
  const start = performance.now();
  const flaws: Problem[] = [];
  for (const family of families) {
    const flawed = await checkReviews(record, family, () => outcome.reviews++);
    if (flawed) flaws.push(flawed);
  }
  outcome.problems.unshift(...flaws);
  outcome.reviewMs = Math.round(performance.now() - start);
}
