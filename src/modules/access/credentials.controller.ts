import { Body, Controller, Ip, Param, Query, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../domain/base/refusal.js';
import type { Caller } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Who } from '../http/caller.js';
import { Reads, Writes } from '../http/operations.js';
import { CommandReply } from '../http/replies.js';
import { AsOfQuery } from '../http/requests.js';
import { Settings } from '../runtime/settings.js';
import {
  EnrolRequest,
  MeView,
  PasswordReply,
  PasswordRequest,
  PasswordTokenRequest,
  SignInOptionsView,
  SignInRequest,
  TokenReply,
  TokenRequest,
  TokenView,
} from './access.dto.js';
import { csrfTokenOf, isCrossSite, isLocal, sessionOf, setSession } from './browser.js';
import { CreateToken } from './create-token.js';
import { PeopleQueries } from './people-queries.js';
import { RevokeToken } from './revoke-token.js';
import { SetPassword } from './set-password.js';
import { SignIn } from './sign-in.js';
import { SSO_PATH } from './sso.controller.js';

@ApiTags('credentials')
@Controller('api')
export class CredentialsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly people: PeopleQueries,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  @Reads('sign-in', 'open', 'Say how one can sign in from here', SignInOptionsView)
  async options(@Req() request: FastifyRequest): Promise<SignInOptionsView> {
    const [sso, session] = [this.settings.oidc?.client && SSO_PATH, sessionOf(request) !== undefined];
    return { ...(await this.people.signInOptions(isLocal(request))), sso, session };
  }

  @Writes('sign-in', 'open', 'Start a session, kept in a cookie', MeView)
  async signIn(@Body() body: SignInRequest, @Res({ passthrough: true }) reply: FastifyReply): Promise<MeView> {
    const { request } = reply;
    if (isCrossSite(request)) throw new Refusal('forbidden', "Another site's page cannot sign in here.");
    const from = { address: request.ip, isLocal: isLocal(request) };
    const { token, account } = await this.commands.execute(new SignIn('session', body, from));
    setSession(reply, token);
    return { ...(await this.people.me({ actor: account, now: this.clock.now() })), csrf: csrfTokenOf(token) };
  }

  @Writes('sign-in/token', 'open', 'Exchange a password for a token', TokenReply)
  tokenByPassword(@Body() body: PasswordTokenRequest, @Ip() address: string): Promise<TokenReply> {
    return this.commands.execute(new SignIn('token', body, { address, isLocal: false }));
  }

  @Writes('sign-in/enrolment', 'open', 'Redeem an invitation, and choose a password', PasswordReply)
  enrol(@Body() { invitation, password }: EnrolRequest): Promise<PasswordReply> {
    return this.commands.execute(new SetPassword({ invitation }, password));
  }

  @Writes('sign-out', 'own-credentials', 'End the session, or the token, that sends this', CommandReply)
  signOut(@Who() caller: Caller, @Res({ passthrough: true }) reply: FastifyReply): Promise<CommandReply> {
    setSession(reply);
    return this.commands.execute(new RevokeToken(caller, caller.credential ?? '', 'Signed out'));
  }

  @Reads('me', 'own-credentials', "The caller's account, roles and permissions", MeView)
  async me(@Who() caller: Caller, @Query() query: AsOfQuery, @Req() request: FastifyRequest): Promise<MeView> {
    const session = sessionOf(request);
    return { ...(await this.people.me(caller, query)), csrf: session && csrfTokenOf(session) };
  }

  @Writes('me/password', 'own-credentials', "Set or change one's own password", PasswordReply)
  password(@Who() { actor }: Caller, @Body() body: PasswordRequest, @Ip() address: string): Promise<PasswordReply> {
    return this.commands.execute(new SetPassword({ account: actor, current: body.current, address }, body.password));
  }

  @Reads('tokens', 'own-credentials', "List one's own tokens and sessions; an admin sees everyone's", [TokenView])
  tokens(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<TokenView[]> {
    return this.people.tokens(caller, query);
  }

  @Writes('tokens', 'own-credentials', 'Make a token', TokenReply)
  createToken(@Who() caller: Caller, @Body() request: TokenRequest): Promise<TokenReply> {
    return this.commands.execute(new CreateToken(caller, request));
  }

  @Writes('tokens/:id/revocation', 'own-credentials', 'Revoke a token or a session', CommandReply)
  revoke(@Who() caller: Caller, @Param('id') id: string): Promise<CommandReply> {
    return this.commands.execute(new RevokeToken(caller, id));
  }
}
