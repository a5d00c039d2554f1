import { Body, Controller, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { correctionsBetween, ENGINE_VERSION } from '../../../domain/engine/versions.js';
import type { Caller } from '../../../ledger/caller.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Reads, Writes } from '../../http/operations.js';
import { AsOfQuery } from '../../http/requests.js';
import { ProposeChange } from '../changes/propose-change.js';
import { TermsRequest } from '../changes/requests.dto.js';
import { ChangeReply } from '../changes/views.dto.js';
import { EngineView } from './engine.dto.js';

@ApiTags('changes')
@Controller('api')
export class EngineController {
  constructor(
    private readonly commands: CommandBus,
    private readonly governance: GovernanceReader,
  ) {}

  @Reads('engine', 'read-ledger', "The ledger's engine version, the latest, and what differs", EngineView)
  async show(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<EngineView> {
    const { engines, changes, today } = await this.governance.asked(caller, query);
    const { version } = engines.on(today);
    const open = [...changes.values()].filter(({ subject, status }) => subject.kind === 'engine' && status === 'open');
    return {
      ...{ version, latest: ENGINE_VERSION, first: engines.first },
      approved: engines.adoptions.map(({ engine, effective, proposal }) => ({
        version: engine,
        effective,
        change: proposal,
      })),
      proposed: open
        .filter(({ subject }) => 'engine' in subject && subject.engine > engines.newest)
        .map(({ id }) => id),
      differences: correctionsBetween(version, ENGINE_VERSION),
    };
  }

  @Writes('engine', 'propose', 'Propose that the ledger move to the latest engine', ChangeReply)
  @LongRunning()
  propose(@Who() caller: Caller, @Body() terms: TermsRequest): Promise<ChangeReply> {
    const subject = { kind: 'engine', engine: ENGINE_VERSION } as const;
    return this.commands.execute(new ProposeChange(caller, subject, { ...terms, topic: 'calculation' }));
  }
}
