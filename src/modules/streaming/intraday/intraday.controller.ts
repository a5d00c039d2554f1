import { once } from 'node:events';
import { Body, Controller, Headers, Param, Query, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiHeader, ApiProduces, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { parseTicks } from '../../../domain/workflows/intraday/tick.js';
import type { Caller } from '../../../ledger/caller.js';
import { Serves, Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { Shutdown } from '../../runtime/shutdown.js';
import { within } from '../../runtime/supervise.js';
import { IntradayLevels } from './intraday-levels.js';
import { FollowQuery, IntradayQuery, IntradayReply, IntradayView, TicksRequest } from './intraday.dto.js';
import { PublishIntraday } from './publish-intraday.js';

/** A client comes back by itself, with its last id. Its credential is then checked again, in case it was revoked. */
const STREAM_LIFETIME_MS = 600_000;

/** Proxies close a connection that stays silent. */
const COMMENT_EVERY_MS = 15_000;

@ApiTags('streaming')
@Controller('api')
export class IntradayController {
  constructor(
    private readonly commands: CommandBus,
    private readonly levels: IntradayLevels,
    private readonly shutdown: Shutdown,
  ) {}

  @Writes('intraday-levels', 'close', 'Publish the intraday levels that are due, from these ticks', IntradayReply)
  publish(@Who() caller: Caller, @Body() { ticks }: TicksRequest): Promise<IntradayReply> {
    return this.commands.execute(new PublishIntraday(caller, parseTicks(ticks, 'ticks', caller.now)));
  }

  @Serves('intraday')
  @Reads('indexes/:index/intraday', 'read-published', "An index's levels during one day", [IntradayView])
  list(@Param('index') index: string, @Query() query: IntradayQuery): Promise<IntradayView[]> {
    return this.levels.ofDay(index, query);
  }

  @Serves('intraday')
  @Reads('indexes/:index/intraday/stream', 'read-published', 'Each level, as a server-sent event', IntradayView)
  @ApiProduces('text/event-stream')
  @ApiHeader({ name: 'last-event-id', required: false })
  stream(
    @Param('index') index: string,
    @Query() { after }: FollowQuery,
    @Headers('last-event-id') lastId: string | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return within(this.shutdown.signal, async (signal, end) => {
      const levels = await this.levels.follow(index, /^\d{1,15}$/.test(lastId ?? '') ? Number(lastId) : after, signal);
      const { raw } = reply.type('text/event-stream').header('x-accel-buffering', 'no').hijack();
      raw
        .writeHead(200, reply.getHeaders() as never)
        .once('close', end)
        .write('retry: 1000\n\n');
      const timers = [setInterval(() => raw.write(':\n\n'), COMMENT_EVERY_MS), setTimeout(end, STREAM_LIFETIME_MS)];
      try {
        for await (const level of levels) {
          if (!raw.write(`id: ${level.position}\ndata: ${JSON.stringify(level)}\n\n`))
            await once(raw, 'drain', { signal });
        }
      } catch {
        // The reply has begun, so all that can be done is to end it. The client resumes from its last id.
      }
      for (const timer of timers) clearTimeout(timer);
      raw.end();
    });
  }
}
