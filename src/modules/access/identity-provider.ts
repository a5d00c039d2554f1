import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { Refusal } from '../../domain/base/refusal.js';
import { messageOf } from '../runtime/log.js';
import type { OidcSettings } from '../runtime/settings.js';

// The only file that loads jose, and only a process that meets a provider's token loads this.

const TIMEOUT_MS = 10_000;
const CLOCK_TOLERANCE_SECONDS = 30;
const ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
];

interface Metadata {
  readonly issuer: string;
  readonly authorization_endpoint: string;
  readonly token_endpoint: string;
  readonly userinfo_endpoint?: string;
  readonly jwks_uri: string;
}

/** What ties a provider's answer to the browser that asked. */
export interface Challenge {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
}

function unreachable(cause: unknown): Refusal {
  return new Refusal('unavailable', `The identity provider did not answer as it should: ${messageOf(cause)}`);
}

async function ask<Reply>(url: string, request: RequestInit = {}): Promise<Reply> {
  try {
    const reply = await fetch(url, { ...request, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (reply.ok) return (await reply.json()) as Reply;
    if (reply.status !== 400 || request.method !== 'POST') throw new Error(`status ${reply.status}`);
  } catch (cause) {
    throw unreachable(cause);
  }
  throw new Refusal('unauthenticated', 'The identity provider did not accept the code. Sign in again.');
}

/** An OpenID Connect provider: the authorization code flow with PKCE, and the checking of its tokens. */
export class IdentityProvider {
  private readonly keys: JWTVerifyGetKey;

  private constructor(
    private readonly settings: OidcSettings,
    private readonly metadata: Metadata,
  ) {
    this.keys = createRemoteJWKSet(new URL(metadata.jwks_uri), { timeoutDuration: TIMEOUT_MS });
  }

  static async discover(settings: OidcSettings): Promise<IdentityProvider> {
    const metadata = await ask<Metadata>(`${settings.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
    if (metadata.issuer !== settings.issuer)
      throw unreachable(`it calls itself ${metadata.issuer}, unlike OIDC_ISSUER`);
    return new IdentityProvider(settings, metadata);
  }

  signInAddress(redirect: string, { state, nonce }: Challenge, codeChallenge: string): string {
    const { id, scopes } = this.settings.client!;
    const address = new URL(this.metadata.authorization_endpoint);
    const client = { response_type: 'code', client_id: id, redirect_uri: redirect, scope: scopes };
    const proofs = { state, nonce, code_challenge: codeChallenge, code_challenge_method: 'S256' };
    for (const [name, value] of Object.entries({ ...client, ...proofs })) address.searchParams.set(name, value);
    return address.href;
  }

  /** The claims of whoever signed in. Those that the ID token lacks are asked for. */
  async redeem(code: string, redirect: string, { nonce, verifier }: Challenge): Promise<JWTPayload> {
    const { client, groupsClaim, accountClaim } = this.settings;
    const { id, secret } = client!;
    const basic = Buffer.from(`${encodeURIComponent(id)}:${encodeURIComponent(secret ?? '')}`).toString('base64');
    const grant = { grant_type: 'authorization_code', code, redirect_uri: redirect, code_verifier: verifier };
    const tokens = await ask<{ id_token?: string; access_token: string }>(this.metadata.token_endpoint, {
      method: 'POST',
      headers: secret ? { authorization: `Basic ${basic}` } : {},
      body: new URLSearchParams(secret ? grant : { ...grant, client_id: id }),
    });
    const claims = await this.verify(tokens.id_token ?? '', id);
    if (claims.nonce !== nonce || (claims.azp ?? id) !== id) {
      throw new Refusal('unauthenticated', 'The ID token was issued for another sign-in.');
    }
    const { userinfo_endpoint: userinfo } = this.metadata;
    if (!userinfo || (groupsClaim.split('.')[0] in claims && accountClaim in claims)) return claims;
    const more = await ask<JWTPayload>(userinfo, { headers: { authorization: `Bearer ${tokens.access_token}` } });
    return more.sub === claims.sub ? { ...more, ...claims } : claims;
  }

  async verify(token: string, audience: string): Promise<JWTPayload> {
    const { issuer } = this.settings;
    const terms = {
      algorithms: ALGORITHMS,
      requiredClaims: ['sub', 'exp', 'iat'],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    };
    try {
      return (await jwtVerify(token, this.keys, { issuer, audience, ...terms })).payload;
    } catch (error) {
      const isOfKeys =
        !(error instanceof errors.JOSEError) || /^ERR_(JOSE_GENERIC|JWKS_(TIMEOUT|INVALID))$/.test(error.code);
      throw isOfKeys
        ? unreachable(error)
        : new Refusal('unauthenticated', `This token is not valid: ${error.message}.`);
    }
  }
}
