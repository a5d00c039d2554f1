import { Argument, type Command, Option } from 'commander';
import { BODIES, GRANTED_ROLES } from '../../../domain/access/roles.js';
import type {
  AccessRequestView,
  AccountView,
  MeView,
  SeatView,
  TokenView,
} from '../../../modules/access/access.dto.js';
import { route } from '../../api/route.js';
import { countArgument, dateArgument } from '../options.js';
import { readSecrets } from '../read-secrets.js';
import { listing, send } from '../requests.js';
import type { Session } from '../session.js';

const rolesOption = (): Option => new Option('--roles <role...>', 'its roles').choices(GRANTED_ROLES).default([]);
const bodyArgument = (): Argument => new Argument('<body>', 'the body').choices(BODIES);

function tokenCommands(token: Command, session: Session): void {
  token
    .command('create <account>')
    .description('make a token, which is shown once; in a governed ledger, only for oneself')
    .option('--days <n>', 'how long it lasts (default: 90)', countArgument)
    .option('--label <text>', 'what it is for')
    .option('--password', "sign in with the account's password, from standard input, in place of a token")
    .action(async (account: string, { password: signsIn, ...request }: { password?: boolean }) => {
      const [password] = signsIn ? await readSecrets('Password') : [];
      await send(session, signsIn ? 'sign-in/token' : 'tokens', { account, password, ...request });
    });
  const list = token.command('list').description("list one's own tokens; an admin sees everyone's");
  listing<TokenView>(list, session, 'tokens', ['id', 'account', 'kind', 'label', 'expires']);
  token
    .command('revoke <id>')
    .description('revoke a token or a session')
    .action((id: string) => send(session, route`tokens/${id}/revocation`));
}

function accountCommands(account: Command, session: Session): void {
  const list = account.command('list').description('list the accounts, with their roles');
  listing<AccountView>(list, session, 'accounts', ['account', 'name', 'roles', 'status', 'custodian', 'source']);
  account
    .command('open <account>')
    .description('open an account, and print the invitation with which its owner enrols')
    .option('--name <text>', 'the full name or title')
    .addOption(rolesOption())
    .action((name: string, request: object) => send(session, 'accounts', { account: name, ...request }));
  account
    .command('enrol')
    .description('redeem an invitation; it and the new password are two lines of standard input')
    .action(async () => {
      const [invitation, password] = await readSecrets('Invitation', 'New password');
      await send(session, 'sign-in/enrolment', { invitation, password });
    });
  account
    .command('password')
    .description("change one's own password; the present one (or an empty line) and the new one are on standard input")
    .action(async () => {
      const [current, password] = await readSecrets('Present password, if any', 'New password');
      await send(session, 'me/password', { current: current || undefined, password });
    });
  const withReason = (usage: string, description: string, path: string): Command =>
    account
      .command(`${usage} <account>`)
      .description(description)
      .requiredOption('--reason <text>', 'why')
      .action((name: string, request: object) => send(session, route`accounts/${name}/${path}`, request));
  withReason('roles', "set an account's roles", 'roles').addOption(rolesOption());
  withReason('close', 'close an account for good', 'closure');
  withReason('reset', 'ask for its credentials to be reset, which a second person confirms', 'resets');
  withReason('invite', 'replace an invitation that was never redeemed', 'invitations');
  withReason('vouch', "vouch that it is in its owner's hands, so that it counts as a person of its own", 'vouching');
}

function bodyCommands(body: Command, session: Session): void {
  const list = body.command('list').description('list the seats, past and present');
  listing<SeatView>(list, session, 'seats', ['body', 'account', 'from', 'until', 'chair', 'sitting']);
  body
    .command('seat')
    .description('seat people; once a board sits, one of its members must confirm')
    .addArgument(bodyArgument())
    .argument('<account...>', 'who is to sit')
    .requiredOption('--reason <text>', 'why')
    .option('--from <date>', 'the first day (default: today)', dateArgument)
    .option('--until <date>', 'the last day', dateArgument)
    .option('--chair <account>', 'which of them is to chair')
    .action((name: string, accounts: string[], request: object) =>
      send(session, route`bodies/${name}/seats`, { accounts, ...request }),
    );
  body
    .command('unseat')
    .description('end a seat; once a board sits, one of its members must confirm')
    .addArgument(bodyArgument())
    .argument('<account>', 'who is to leave')
    .requiredOption('--reason <text>', 'why')
    .option('--until <date>', 'the last day (default: the seat ends at once)', dateArgument)
    .action((name: string, account: string, request: object) =>
      send(session, route`bodies/${name}/departures`, { account, ...request }),
    );
}

function requestCommands(access: Command, session: Session): void {
  const list = access.command('list').description('list the requests, and who may confirm each');
  listing<AccessRequestView>(list, session, 'access-requests', ['id', 'what', 'requestedBy', 'status', 'waitingFor']);
  access
    .command('confirm <id>')
    .description("confirm someone else's request; a reset prints the new invitation")
    .action((id: string) => send(session, route`access-requests/${id}/confirmation`));
  access
    .command('decline <id>')
    .description('decline a request, or take it back')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => send(session, route`access-requests/${id}/refusal`, request));
}

export function peopleCommands(program: Command, session: Session): void {
  program.commandsGroup('People:');
  program
    .command('whoami')
    .description('show the account that acts, with its roles and permissions')
    .action(async () => {
      const me = await session.get<MeView>('me');
      const { account, name, roles, permissions, mode } = me;
      session.print(me, { facts: { account, name, roles, permissions, mode } });
    });
  tokenCommands(program.command('token').description('make, list and revoke tokens'), session);
  accountCommands(program.command('account').description('accounts, roles and passwords'), session);
  bodyCommands(program.command('body').description('seats on the board and the committees'), session);
  requestCommands(program.command('access').description('seats and resets that wait for a second person'), session);
}
