import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { parseCheckpoint } from '../../domain/base/proofs/checkpoint.js';
import type { Caller } from '../../ledger/caller.js';
import { Checkpoints } from '../../ledger/checkpoints.js';
import { Database } from '../../ledger/database/database.js';
import { KeyRing } from '../../ledger/key-ring.js';
import { RebuildProjections } from '../audit/rebuild-projections.js';
import { LedgerVerifier } from '../audit/verification/ledger-verifier.js';
import type { UploadedFile } from '../http/uploads.js';
import type { RestoreReply } from './backup.dto.js';
import { loadBackup } from './load-backup.js';

export class RestoreBackup extends Command<RestoreReply> {
  constructor(
    readonly caller: Caller,
    readonly file: UploadedFile,
    /** A checkpoint kept apart from the backup, which the backup must begin with. */
    readonly checkpoint?: string,
  ) {
    super();
  }
}

@CommandHandler(RestoreBackup)
export class RestoreBackupHandler implements ICommandHandler<RestoreBackup> {
  constructor(
    private readonly commands: CommandBus,
    private readonly verifier: LedgerVerifier,
    private readonly database: Database,
    private readonly checkpoints: Checkpoints,
    private readonly ring: KeyRing,
  ) {}

  /** A ledger whose hashes hold is kept even if its replay differs: that is for an investigator, who needs it. */
  async execute({ caller, file, checkpoint }: RestoreBackup): Promise<RestoreReply> {
    if (checkpoint !== undefined) parseCheckpoint(checkpoint);
    await this.database.withConnection((client) => loadBackup(client, file, checkpoint, caller.progress));
    const verified = await this.verifier.verify(caller);
    if (verified.ok) await this.commands.execute(new RebuildProjections(caller));
    const remedy = 'Copy the old folder "keys" there, or run "key rotate".';
    const hasKey = (await this.checkpoints.findKey(verified.position)) !== undefined;
    return { ...verified, warnings: hasKey ? [] : [`The signing key is not in ${this.ring.folder}. ${remedy}`] };
  }
}
