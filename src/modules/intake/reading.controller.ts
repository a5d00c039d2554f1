import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { type ReadTable, readTable } from '../../readers/read-table.js';
import { Who } from '../http/caller.js';
import { AsOfQuery } from '../http/requests.js';
import { OneFile, TakesFiles, type UploadedFile } from '../http/uploads.js';
import { KindParameter } from './intake.dto.js';
import { profileNamed, Profiles, SaveProfile } from './profiles.js';
import { FileView, ProfileReply, ProfileView, SaveProfileRequest, ShowFileRequest } from './reading.dto.js';
import { Computes, Writes, Reads } from '../http/operations.js';

@ApiTags('intake')
@Controller('api')
export class ReadingController {
  constructor(
    private readonly commands: CommandBus,
    private readonly profiles: Profiles,
  ) {}

  @Computes(
    'readings/:kind',
    { orNoLedgerYet: 'read-ledger' },
    'Show a file as it is understood, and record nothing',
    FileView,
  )
  @TakesFiles(ShowFileRequest)
  async read(
    @Param() { kind }: KindParameter,
    @OneFile() file: UploadedFile,
    @Body() request: ShowFileRequest,
  ): Promise<ReadTable> {
    return readTable(kind, file, await this.profiles.optionsOf(request), request.limit);
  }

  @Writes('profiles', 'import', 'Save reading options under a name', ProfileReply)
  save(@Who() caller: Caller, @Body() request: SaveProfileRequest): Promise<ProfileReply> {
    return this.commands.execute(new SaveProfile(caller, request));
  }

  @Reads('profiles', 'read-ledger', 'List the saved profiles', [ProfileView])
  list(@Query() query: AsOfQuery): Promise<ProfileView[]> {
    return this.profiles.list(query);
  }

  @Reads('profiles/:name', 'read-ledger', 'Show a saved profile', ProfileView)
  async show(@Param('name') name: string, @Query() query: AsOfQuery): Promise<ProfileView> {
    return profileNamed(await this.profiles.list(query), name);
  }
}
