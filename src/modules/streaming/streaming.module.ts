import { Module } from '@nestjs/common';
import { ModelsModule } from '../../models/models.module.js';
import { HeadWatch } from './background/head-watch.js';
import { ServiceAccount } from './background/service-account.js';
import { DeadLetters } from './inbound/dead-letters.js';
import { Inbox } from './inbound/inbox.js';
import { MessageCommands } from './inbound/message-commands.js';
import { IntradayLevels } from './intraday/intraday-levels.js';
import { IntradayScheduler } from './intraday/intraday-scheduler.js';
import { IntradayController } from './intraday/intraday.controller.js';
import { PublishIntradayHandler } from './intraday/publish-intraday.js';
import { Contents } from './outbound/contents.js';
import { MessagesController } from './outbound/messages.controller.js';
import { Relay } from './outbound/relay.js';

@Module({
  imports: [ModelsModule],
  controllers: [IntradayController, MessagesController],
  providers: [
    ...[HeadWatch, ServiceAccount],
    ...[Contents, Relay],
    ...[DeadLetters, Inbox, MessageCommands],
    ...[IntradayLevels, PublishIntradayHandler, IntradayScheduler],
  ],
})
export class StreamingModule {}
