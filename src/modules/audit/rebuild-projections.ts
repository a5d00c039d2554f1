import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../domain/base/refusal.js';
import { isSnapshotDay } from '../../domain/engine/replay/replay.js';
import { encodeSnapshot } from '../../domain/engine/state/snapshot.js';
import { checkPublications } from '../../domain/record/check-publications.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { Projections } from '../../ledger/projections.js';
import { RecordReader } from '../../models/record-reader.js';
import { SnapshotStore } from '../../models/snapshot-store.js';
import type { RebuildReply } from './verification/verification.dto.js';

export class RebuildProjections extends Command<RebuildReply> {
  constructor(readonly caller: Caller) {
    super();
  }
}

@CommandHandler(RebuildProjections)
export class RebuildProjectionsHandler implements ICommandHandler<RebuildProjections> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly projections: Projections,
    private readonly snapshots: SnapshotStore,
  ) {}

  async execute({ caller }: RebuildProjections): Promise<RebuildReply> {
    const position = await this.ledger.resolve();
    const projections = await this.projections.rebuild();
    await this.snapshots.clear();
    const record = await this.records.at(position);
    let snapshots = 0;
    for (const { id: family } of record.families.families(position)) {
      const all = record.publications.all(family);
      let done = 0;
      const problem = await checkPublications(record, family, async (publication, { index, link, state }) => {
        caller.progress(`Replaying ${family}`, ++done, all.length);
        const provisional = !isSnapshotDay({ index, link });
        if (provisional && publication !== all.at(-1)) return;
        await this.snapshots.save({
          position: publication.position,
          family,
          provisional,
          state: encodeSnapshot(state),
        });
        snapshots++;
      });
      if (problem) throw new Refusal('damaged-ledger', problem.message);
    }
    return { position, projections, snapshots };
  }
}
