import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { RebuildReply } from '../../audit/audit.dto.js';
import { RebuildProjections } from '../../audit/rebuild-projections.js';
import type { Caller } from '../../ledger/caller.js';
import { type JobOrder, WholeJob } from '../job.js';

/** `rebuild`. Breaking it off leaves whole projections and fewer snapshots, which costs only speed. */
@Injectable()
export class RebuildJob extends WholeJob<object, RebuildReply> {
  constructor(private readonly commands: CommandBus) {
    super();
  }

  run(_order: JobOrder<object>, _scope: null, caller: Caller): Promise<RebuildReply> {
    return this.commands.execute(new RebuildProjections(caller));
  }
}
