import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Requires } from '../http/caller.js';

@ApiTags('service')
@Controller()
export class HealthController {
  @Get('health')
  @Requires('open')
  @ApiOperation({ summary: 'Say that the process is alive' })
  health(): { status: 'ok' } {
    return { status: 'ok' };
  }
}
