import { Global, Module } from '@nestjs/common';
import { JudgeHandler } from './judgements/judge.js';
import { JudgementBook } from './judgements/judgement-book.js';
import { JudgementsController } from './judgements/judgements.controller.js';
import { ListJudgementsHandler } from './judgements/list-judgements.js';
import { NoticeBoard } from './notices/notice-board.js';
import { NoticesController } from './notices/notices.controller.js';

@Global()
@Module({
  controllers: [JudgementsController, NoticesController],
  providers: [JudgeHandler, JudgementBook, ListJudgementsHandler, NoticeBoard],
  exports: [JudgementBook, NoticeBoard],
})
export class GovernanceModule {}
