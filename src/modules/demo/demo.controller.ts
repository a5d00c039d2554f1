import { Controller } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiProperty, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { CommandReply } from '../http/replies.js';
import { BuildDemo } from './build-demo.js';
import { Writes } from '../http/operations.js';

export class DemoReply extends CommandReply {
  @ApiProperty({ type: [String] }) families!: string[];
  @ApiProperty() indexes!: number;
  @ApiProperty({ format: 'date', description: "The demo market's last day." }) through!: string;
}

@ApiTags('ledger')
@Controller('api/demo')
export class DemoController {
  constructor(private readonly commands: CommandBus) {}

  @Writes('', { orNoLedgerYet: 'launch' }, 'Build the demo sandbox, once', DemoReply)
  build(@Who() caller: Caller): Promise<DemoReply> {
    return this.commands.execute(new BuildDemo(caller));
  }
}
