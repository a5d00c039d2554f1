import { Controller, Param, type StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { Refusal } from '../../../domain/base/refusal.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import type { Caller } from '../../../ledger/caller.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Who } from '../../http/caller.js';
import { download } from '../../http/downloads.js';
import { Reads } from '../../http/operations.js';
import { Contents } from './contents.js';
import { EventMessage, MessageParameters, PositionParameter } from './messages.dto.js';

/** What Kafka messages refer to, where it is too large to carry. */
@ApiTags('streaming')
@Controller('api')
export class MessagesController {
  constructor(
    private readonly store: EventStore,
    private readonly blobs: BlobStore,
    private readonly contents: Contents,
  ) {}

  @Reads('messages/events/:position', 'read-ledger', 'The data of a message on the topic of all events', EventMessage)
  async event(@Param() { position }: PositionParameter): Promise<EventMessage> {
    const [event] = await this.store.stored({ positions: [position] });
    if (!event) throw new Refusal('not-found', `There is no event at position ${position}.`);
    return this.contents.internal(event);
  }

  @Reads('messages/:topic/:position', 'read-published', 'The data of a message on a public topic', Object)
  async announced(@Who() caller: Caller, @Param() { topic, position }: MessageParameters): Promise<object> {
    const [event] = await this.store.stored({ positions: [position] });
    const content = event && (await this.contents.public(event, await this.contents.audienceOf(caller)));
    if (content?.topic !== topic) throw new Refusal('not-found', `${topic} has no message at position ${position}.`);
    return content.data;
  }

  @Reads('bodies/:hash', 'audit', 'A body that an event names, by its SHA-256', String)
  @ApiProduces('application/octet-stream')
  async body(@Param('hash') hash: string): Promise<StreamableFile> {
    const content = (await this.blobs.intact([hash])).get(hash);
    if (!content) throw new Refusal('not-found', `There is no body "${hash}".`);
    return download(hash, content);
  }
}
