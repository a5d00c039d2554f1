import { Body, Controller, Get, Post } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiProperty, ApiTags } from '@nestjs/swagger';
import type { LedgerMode } from '../domain/events/ledger-events.js';
import { Requires, Who } from '../http/caller.js';
import { FlagField } from '../http/fields.js';
import { CommandReply } from '../http/replies.js';
import type { Caller } from '../ledger/caller.js';
import { Ledger } from '../ledger/ledger.js';
import { StartLedger } from './start-ledger.js';

export class InitRequest {
  @FlagField('Start a sandbox, for trying things, and not a governed ledger.') sandbox?: boolean;
}

export class LedgerView extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: ['governed', 'sandbox'] }) mode!: LedgerMode;
  @ApiProperty({ description: 'The version of the calculation engine.' }) engine!: number;
}

@ApiTags('ledger')
@Controller('api/ledger')
export class LedgerController {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
  ) {}

  @Post()
  @Requires({ orNoLedgerYet: 'rebuild' })
  @ApiOperation({ summary: 'Start a ledger' })
  @ApiCreatedResponse({ type: LedgerView })
  init(@Who() caller: Caller, @Body() { sandbox }: InitRequest): Promise<LedgerView> {
    return this.commands.execute(new StartLedger(caller, sandbox ? 'sandbox' : 'governed'));
  }

  @Get()
  @Requires('read-published')
  @ApiOperation({ summary: 'Say which ledger this is, and where it ends' })
  @ApiOkResponse({ type: LedgerView })
  async show(): Promise<LedgerView> {
    return { ...(await this.ledger.identity()), position: await this.ledger.resolve() };
  }
}
