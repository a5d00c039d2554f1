import type { Command } from 'commander';
import { ENTITLED_PRODUCTS } from '../../../domain/access/entitlements.js';
import { Refusal } from '../../../domain/base/refusal.js';
import {
  ApprovalView,
  ConfirmationReply,
  ControlsReportView,
  GrantView,
} from '../../../modules/controls/controls.dto.js';
import { route } from '../../api/route.js';
import { dateArgument, knownAtOption } from '../options.js';
import { table } from '../output/formats.js';
import { listing, send } from '../requests.js';
import { Session } from '../session.js';

function approvalCommands(approvals: Command, session: Session): void {
  const waiting = (query: object = {}): Promise<ApprovalView[]> => session.get<ApprovalView[]>('approvals', query);
  approvals
    .command('list')
    .description('list all that waits, and who may confirm each')
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const all = await waiting(query);
      session.print(all, { table: table(all, ['id', 'kind', 'by', 'waitingFor', 'what']) });
    });
  approvals
    .command('show <id>')
    .description('show what one would record')
    .action(async (id: string) => {
      const found = (await waiting()).find((one) => one.id === id);
      if (!found) throw new Refusal('not-found', `Nothing waits as "${id}".`);
      const { preview, ...facts } = found;
      if (preview && preview.facts.length < preview.rows)
        session.warn([
          `Only ${preview.facts.length} of ${preview.rows} rows are shown. Save the file with: source ${id} --out FILE`,
        ]);
      session.print(found, {
        facts: { ...facts, rows: preview?.rows, late: preview?.isLate },
        table: preview && table(preview.facts, ['date', 'subject', 'field', 'before', 'after']),
      });
    });
  const settle = async (path: string, request?: object): Promise<void> => {
    const reply = await session.post<ConfirmationReply>(path, request);
    const { warnings = [], ...facts } = reply.result as { warnings?: string[] };
    session.warn(warnings);
    session.print(reply, { facts });
  };
  approvals
    .command('confirm <id>')
    .description("confirm someone else's import, retraction, acceptance, override, judgement, review or request")
    .action((id: string) => settle(route`approvals/${id}/confirmation`));
  approvals
    .command('decline <id>')
    .description('decline one, or take it back')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => settle(route`approvals/${id}/refusal`, request));
}

function entitlementCommands(entitlement: Command, session: Session): void {
  const list = entitlement.command('list').description('list the entitlements');
  listing<GrantView>(list, session, 'entitlements', ['id', 'account', 'index', 'products', 'from', 'until', 'status']);
  const productsIn = (text: string): readonly string[] =>
    text === 'all'
      ? ENTITLED_PRODUCTS
      : text.split(',').map((name) => name.trim().replace(/^constituents$/, 'closing'));
  entitlement
    .command('grant <account> <index>')
    .description("entitle an account to an index, or with a family's id to all of its indexes")
    .requiredOption('--products <list>', `all, or some of ${ENTITLED_PRODUCTS.join(',')}`, productsIn)
    .option('--from <date>', 'the first day (default: today)', dateArgument)
    .option('--until <date>', 'the last day', dateArgument)
    .action((account: string, index: string, terms: object) =>
      send(session, 'entitlements', { account, index, ...terms }),
    );
  entitlement
    .command('revoke <id>')
    .description('end an entitlement at once')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => send(session, route`entitlements/${id}/revocation`, request));
}

export function controlCommands(program: Command, session: Session): void {
  program.commandsGroup('Controls:');
  approvalCommands(program.command('approvals').description('all that waits for a second person'), session);
  program
    .command('controls')
    .description('which controls are on, and whether they held')
    .command('report')
    .description("list a period's interventions, who made and who confirmed each, and the exceptions")
    .option('--from <date>', 'the first day (default: the start of the ledger)', dateArgument)
    .option('--to <date>', 'the last day (default: today)', dateArgument)
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const report = await session.get<ControlsReportView>('controls-report', query);
      session.print(report, {
        sections: [
          { title: 'Controls', table: table(report.controls, ['control', 'on', 'limit', 'purpose']) },
          { title: 'Exceptions', table: table(report.exceptions, ['position', 'breach', 'message']) },
        ],
        table: table(report.interventions, ['position', 'recordedAt', 'kind', 'subject', 'maker', 'confirmer']),
      });
    });
  const source = program.command('sources').description('service accounts whose imports need no second person');
  const withReason = (name: string, description: string, path: string): Command =>
    source
      .command(`${name} <account>`)
      .description(description)
      .requiredOption('--reason <text>', 'why')
      .action((account: string, request: object) => send(session, route`sources/${account}/${path}`, request));
  withReason('register', 'ask for an account to be a source, which a second person confirms', 'registration');
  withReason('deregister', 'end its registration', 'deregistration');
  entitlementCommands(program.command('entitlement').description('who may read a restricted index'), session);
}
