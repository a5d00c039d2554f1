import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import { NOTICE_KINDS } from '../../../domain/workflows/notices/notice.js';
import type { JudgementView } from '../../../modules/governance/judgements/judgements.dto.js';
import type { NoticeView } from '../../../modules/governance/notices/notices.dto.js';
import { route } from '../../api/route.js';
import { dateArgument, figureArgument } from '../options.js';
import { listing, send, withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';
import { changeCommands } from './changes.js';
import { engineCommands } from './engine.js';
import { oversightCommands } from './oversight.js';

function noticeCommands(notice: Command, session: Session): void {
  const list = notice
    .command('list')
    .description('list the notices, oldest first')
    .addOption(new Option('--kind <kind>', 'only this kind').choices(NOTICE_KINDS))
    .option('--family <id>', 'only those that concern this family')
    .option('--about <id>', 'only those from this change or case');
  listing<NoticeView>(list, session, 'notices', ['id', 'issuedAt', 'kind', 'effective', 'title']);
  withTwoTimes(notice.command('show <id>'))
    .description("print a notice as Markdown, HTML or JSON; a change's or a case's id gives its latest")
    .option('--html', 'as a page')
    .action(async (id: string, { html, ...query }: { html?: boolean }) => {
      const api = await session.api();
      if (session.format === 'json') return session.print(await api.get(route`notices/${id}`, query), {});
      session.write(await buffer((await api.download(route`notices/${id}/${html ? 'html' : 'markdown'}`, query)).body));
    });
}

function judgementCommands(judgement: Command, session: Session): void {
  const list = judgement.command('list').description('list every use of discretion');
  listing<JudgementView>(list, session, 'judgements', [
    'id',
    'status',
    'kind',
    'subject',
    'what',
    'by',
    'confirmedBy',
    'until',
  ]);
  judgement
    .command('record <kind> <subject>')
    .description('record an exception; it counts once a second person confirms it')
    .requiredOption('--what <text>', 'what was decided')
    .requiredOption('--why <text>', 'the reason')
    .option('--from <date>', 'the first day that it covers (default: today)', dateArgument)
    .requiredOption('--until <date>', 'the last day that it covers', dateArgument)
    .option('--other <name>', 'the second country or security, where the kind needs one')
    .option('--ratio <number>', 'for a proxy: the shares that one receipt stands for', figureArgument)
    .action((kind: string, subject: string, terms: object) => send(session, 'judgements', { kind, subject, ...terms }));
  judgement
    .command('confirm <id>')
    .description("confirm someone else's judgement")
    .action((id: string) => send(session, route`judgements/${id}/confirmation`));
  judgement
    .command('withdraw <id>')
    .description('withdraw a judgement')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => send(session, route`judgements/${id}/withdrawal`, request));
}

export function governanceCommands(program: Command, session: Session): void {
  program.commandsGroup('Governance:');
  changeCommands(program, session);
  engineCommands(program, session);
  noticeCommands(program.command('notice').description('announcements to the users of the indexes'), session);
  judgementCommands(program.command('judgement').description('exceptions that are left to discretion'), session);
  oversightCommands(program, session);
}
