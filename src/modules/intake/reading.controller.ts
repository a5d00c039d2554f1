import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { type ReadTable, readTable } from '../../readers/read-table.js';
import { Requires, Who } from '../http/caller.js';
import { AsOfQuery } from '../http/requests.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { KindParameter } from './intake.dto.js';
import { ListProfiles, profileNamed, Profiles, SaveProfile } from './profiles.js';
import { FileView, ProfileReply, ProfileView, SaveProfileRequest, ShowFileRequest } from './reading.dto.js';

@ApiTags('intake')
@Controller('api')
export class ReadingController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly profiles: Profiles,
  ) {}

  @Post('readings/:kind')
  @HttpCode(200)
  @Requires({ orNoLedgerYet: 'read-ledger' })
  @TakesFiles(ShowFileRequest)
  @ApiOperation({ summary: 'Show a file as it is understood, and record nothing' })
  @ApiOkResponse({ type: FileView })
  async read(
    @Param() { kind }: KindParameter,
    @OneFile() file: UploadedFile,
    @Body() request: ShowFileRequest,
  ): Promise<ReadTable> {
    return readTable(kind, file, await this.profiles.optionsOf(request), request.limit);
  }

  @Post('profiles')
  @Requires('import')
  @ApiOperation({ summary: 'Save reading options under a name' })
  @ApiCreatedResponse({ type: ProfileReply })
  save(@Who() caller: Caller, @Body() request: SaveProfileRequest): Promise<ProfileReply> {
    return this.commands.execute(new SaveProfile(caller, request));
  }

  @Get('profiles')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'List the saved profiles' })
  @ApiOkResponse({ type: [ProfileView] })
  list(@Query() query: AsOfQuery): Promise<ProfileView[]> {
    return this.queries.execute(new ListProfiles(query));
  }

  @Get('profiles/:name')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'Show a saved profile' })
  @ApiOkResponse({ type: ProfileView })
  async show(@Param('name') name: string, @Query() query: AsOfQuery): Promise<ProfileView> {
    return profileNamed(await this.queries.execute(new ListProfiles(query)), name);
  }
}
