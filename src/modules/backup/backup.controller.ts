import { Body, Controller, type StreamableFile } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { VerifyRequest } from '../audit/verification/verification.dto.js';
import { Who } from '../http/caller.js';
import { download } from '../http/downloads.js';
import { LongRunning, Reads, Writes } from '../http/operations.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { Log } from '../runtime/log.js';
import { RestoreReply } from './backup.dto.js';
import { RestoreBackup } from './restore-backup.js';
import { BackupWriter } from './write-backup.js';

@ApiTags('service')
@Controller('api')
export class BackupController {
  constructor(
    private readonly commands: CommandBus,
    private readonly writer: BackupWriter,
    private readonly log: Log,
  ) {}

  @Reads('backup', 'back-up', 'The events, bodies and vault as one stream, confidential ones included', String)
  @LongRunning()
  @ApiProduces('application/gzip')
  backup(@Who() { actor, now }: Caller): StreamableFile {
    this.log.info('A backup is being taken', { actor });
    return download(`indexledger-${now.slice(0, 10)}.jsonl.gz`, this.writer.stream(), 'application/gzip');
  }

  @Writes(
    'restorations',
    { orNoLedgerYet: 'back-up' },
    'Check a backup, and load it where there is no ledger',
    RestoreReply,
  )
  @TakesFiles(VerifyRequest)
  restore(@Who() caller: Caller, @OneFile() file: UploadedFile, @Body() body: VerifyRequest): Promise<RestoreReply> {
    return this.commands.execute(new RestoreBackup(caller, file, body.checkpoint));
  }
}
