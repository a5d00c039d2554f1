import { Module } from '@nestjs/common';
import { HeadWatch } from './head-watch.js';
import { DeadLetters } from './inbound/dead-letters.js';
import { Inbox } from './inbound/inbox.js';
import { MessageCommands } from './inbound/message-commands.js';
import { IntradayController } from './intraday/intraday.controller.js';
import { IntradayLevels } from './intraday/intraday-levels.js';
import { PublishIntradayHandler } from './intraday/publish-intraday.js';
import { Ticker } from './intraday/ticker.js';
import { Contents } from './outbound/contents.js';
import { MessagesController } from './outbound/messages.controller.js';
import { Relay } from './outbound/relay.js';
import { ServiceAccount } from './service-account.js';

@Module({
  controllers: [IntradayController, MessagesController],
  providers: [
    ...[HeadWatch, ServiceAccount],
    ...[Contents, Relay],
    ...[DeadLetters, Inbox, MessageCommands],
    ...[IntradayLevels, PublishIntradayHandler, Ticker],
  ],
})
export class StreamingModule {}
