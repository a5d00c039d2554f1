import { randomBytes } from 'node:crypto';
import { Controller, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiQuery, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { sha256 } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Settings } from '../runtime/settings.js';
import { setSession } from './browser.js';
import { CreateToken } from './create-token.js';
import type { Challenge } from './identity-provider.js';
import { isSameText } from './secrets.js';
import { SingleSignOn } from './single-sign-on.js';
import { Reads } from '../http/operations.js';

export const SSO_PATH = '/api/sign-in/oidc';

const COOKIE = 'indexledger_sign_in';
const SIGN_IN_SECONDS = 600;

/** A path of this site, and nothing that a browser could take for another's. */
const OWN_PAGE = /^\/(?![/\\])[\x21-\x7e]{0,1000}$/;

/** Kept by the browser alone, so that any server can finish a sign-in that another began. */
type PendingSignIn = Challenge & { readonly page: string };

function parameter({ query }: FastifyRequest, name: string): string | undefined {
  return [(query as Record<string, unknown>)[name]].find((value) => typeof value === 'string');
}

function pendingOf({ headers }: FastifyRequest): PendingSignIn | undefined {
  const kept = new RegExp(`(?:^|;\\s*)${COOKIE}=([\\w.-]+)`).exec(headers.cookie ?? '')?.[1];
  const [state, nonce, verifier, page] = kept?.split('.') ?? [];
  return page ? { state, nonce, verifier, page: Buffer.from(page, 'base64url').toString() } : undefined;
}

@ApiTags('credentials')
@Controller(SSO_PATH)
export class SsoController {
  constructor(
    private readonly commands: CommandBus,
    private readonly sso: SingleSignOn,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  @Reads('', 'open', 'Send a browser to the identity provider', undefined, { status: 302 })
  @ApiQuery({ name: 'returnTo', required: false, description: 'The page of this site to come back to.' })
  async begin(@Res() reply: FastifyReply): Promise<void> {
    const callback = this.callback();
    const [state, nonce, verifier] = [0, 1, 2].map(() => randomBytes(32).toString('base64url'));
    const page = Buffer.from(parameter(reply.request, 'returnTo')?.slice(0, 1001) || '/').toString('base64url');
    const provider = await this.sso.provider();
    this.keep(reply, [state, nonce, verifier, page].join('.'));
    await reply.redirect(
      provider.signInAddress(callback, { state, nonce, verifier }, sha256(verifier).toString('base64url')),
      302,
    );
  }

  @Reads('callback', 'open', 'Start a session for a browser that the identity provider has sent back', undefined, {
    status: 302,
  })
  async finish(@Res() reply: FastifyReply): Promise<void> {
    const callback = this.callback();
    const [state = '', code, issuer] = ['state', 'code', 'iss'].map((name) => parameter(reply.request, name));
    const pending = pendingOf(reply.request);
    if (
      !pending ||
      !isSameText(pending.state, state) ||
      (issuer ?? this.settings.oidc!.issuer) !== this.settings.oidc!.issuer
    ) {
      throw new Refusal('unauthenticated', 'This browser did not begin this sign-in, or began it too long ago.');
    }
    this.keep(reply, '');
    if (!code) throw new Refusal('unauthenticated', 'The identity provider did not sign you in.');

    const account = await this.sso.admit(await (await this.sso.provider()).redeem(code, callback, pending));
    const caller = { actor: account, now: this.clock.now(), progress: NO_PROGRESS };
    const { token } = await this.commands.execute(new CreateToken(caller, { account }, 'session'));
    setSession(reply, token, this.isSecure);
    await reply.redirect(this.settings.publicUrl + (OWN_PAGE.test(pending.page) ? pending.page : '/'), 302);
  }

  private get isSecure(): boolean {
    return this.settings.publicUrl!.startsWith('https:');
  }

  private callback(): string {
    if (!this.settings.oidc?.client) throw new Refusal('not-found', 'This server has no single sign-on.');
    return `${this.settings.publicUrl}${SSO_PATH}/callback`;
  }

  /** `Lax`, since it must come back with a browser that the provider's site sends here. */
  private keep(reply: FastifyReply, value: string): void {
    const attributes = `Path=${SSO_PATH}; Max-Age=${value ? SIGN_IN_SECONDS : 0}; HttpOnly; SameSite=Lax`;
    const cookie = `${COOKIE}=${value}; ${attributes}${this.isSecure ? '; Secure' : ''}`;
    void reply.headers({ 'set-cookie': cookie, 'cache-control': 'no-store' });
  }
}
