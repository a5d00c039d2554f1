import { Body, Controller, Param, ParseIntPipe, Query, type StreamableFile } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { download } from '../../http/downloads.js';
import { Reads, Writes } from '../../http/operations.js';
import { KnownAtQuery } from '../../http/requests.js';
import { ProofQueries } from './proof-queries.js';
import {
  CheckpointView,
  ConsistencyProofView,
  ConsistencyQuery,
  InclusionProofView,
  KeyView,
  RotateKeyReply,
  RotateKeyRequest,
} from './proofs.dto.js';
import { RotateKey } from './rotate-key.js';

@ApiTags('audit')
@Controller('api')
export class ProofsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly proofs: ProofQueries,
  ) {}

  @Reads('checkpoint', 'read-ledger', 'Sign the ledger as it stands', CheckpointView)
  checkpoint(@Query() { knownAt }: KnownAtQuery): Promise<CheckpointView> {
    return this.proofs.checkpoint(knownAt);
  }

  @Reads('checkpoints', 'read-published', 'The checkpoints that have been signed, oldest first', [CheckpointView])
  checkpoints(@Query() { knownAt }: KnownAtQuery): Promise<CheckpointView[]> {
    return this.proofs.signed(knownAt);
  }

  @Reads('keys', 'read-ledger', "The ledger's signing keys, oldest first", [KeyView])
  keys(@Query() { knownAt }: KnownAtQuery): Promise<KeyView[]> {
    return this.proofs.keys(knownAt);
  }

  @Writes('keys', 'manage-keys', 'Replace the signing key', RotateKeyReply)
  rotate(@Who() caller: Caller, @Body() { reason }: RotateKeyRequest): Promise<RotateKeyReply> {
    return this.commands.execute(new RotateKey(caller, reason));
  }

  @Reads('events/:position', 'read-ledger', 'An event, with the proof that the ledger holds it', InclusionProofView)
  inclusion(
    @Param('position', ParseIntPipe) position: number,
    @Query() { knownAt }: KnownAtQuery,
  ): Promise<InclusionProofView> {
    return this.proofs.inclusion(position, knownAt);
  }

  @Reads(
    'consistency-proof',
    'read-ledger',
    'The proof that the ledger has only grown since it had a size',
    ConsistencyProofView,
  )
  consistency(@Query() { from, knownAt }: ConsistencyQuery): Promise<ConsistencyProofView> {
    return this.proofs.consistency(from, knownAt);
  }

  @Reads('imports/:id/files/:number', 'audit', 'A file of an import, as it was supplied', String)
  @ApiProduces('application/octet-stream')
  async file(@Param('id') id: string, @Param('number', ParseIntPipe) number: number): Promise<StreamableFile> {
    const { name, content } = await this.proofs.sourceFile(id, number);
    return download(name, content);
  }
}
