import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { Caller } from '../../ledger/caller.js';
import { RebuildProjections } from '../audit/rebuild-projections.js';
import type { RebuildReply } from '../audit/verification/verification.dto.js';
import { ALL_OF_IT, type JobKind, type JobOrder, type PlannedPart } from './job.js';

/** `rebuild`. Breaking it off leaves whole projections and fewer snapshots, which costs only speed. */
@Injectable()
export class RebuildJob implements JobKind<object, null, RebuildReply> {
  constructor(private readonly commands: CommandBus) {}

  plan(): Promise<PlannedPart<null>[]> {
    return Promise.resolve([ALL_OF_IT]);
  }

  run(_order: JobOrder<object>, _scope: null, caller: Caller): Promise<RebuildReply> {
    return this.commands.execute(new RebuildProjections(caller));
  }

  join([reply]: readonly RebuildReply[]): RebuildReply {
    return reply;
  }
}
