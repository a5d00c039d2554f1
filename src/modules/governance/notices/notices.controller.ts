import { Controller, Param, Query, StreamableFile } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { noticeAsHtml, noticeAsMarkdown } from '../../../domain/workflows/notices/notice-rendering.js';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Reads } from '../../http/operations.js';
import { AsOfQuery } from '../../http/requests.js';
import { NoticeReader } from './notice-reader.js';
import { NoticesQuery, NoticeView } from './notices.dto.js';

@ApiTags('notices')
@Controller('api/notices')
export class NoticesController {
  constructor(private readonly notices: NoticeReader) {}

  @Reads('', 'read-published', 'List the notices, oldest first', [NoticeView])
  list(@Who() caller: Caller, @Query() query: NoticesQuery): Promise<NoticeView[]> {
    return this.notices.list(caller, query);
  }

  @Reads(':id', 'read-published', 'A notice', NoticeView)
  show(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<NoticeView> {
    return this.notices.find(caller, id, query);
  }

  @Reads(':id/markdown', 'read-published', 'A notice as Markdown', String)
  @ApiProduces('text/markdown')
  async markdown(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<StreamableFile> {
    return rendered(await this.notices.find(caller, id, query), noticeAsMarkdown, 'text/markdown');
  }

  @Reads(':id/html', 'read-published', 'A notice as a page', String)
  @ApiProduces('text/html')
  async html(@Who() caller: Caller, @Param('id') id: string, @Query() query: AsOfQuery): Promise<StreamableFile> {
    return rendered(await this.notices.find(caller, id, query), noticeAsHtml, 'text/html');
  }
}

function rendered(notice: NoticeView, render: typeof noticeAsHtml, type: string): StreamableFile {
  return new StreamableFile(Buffer.from(render(notice, notice.sandbox)), { type: `${type}; charset=utf-8` });
}
