import { Injectable } from '@nestjs/common';
import type { JWTPayload } from 'jose';
import { SIGN_INS_STREAM } from '../../domain/access/decide-credentials.js';
import { type Assertion, decideIdentity } from '../../domain/access/decide-identity.js';
import { GRANTED_ROLES } from '../../domain/access/roles.js';
import { dayOfInstant, instantOfMicros } from '../../domain/base/calendar/instant.js';
import { canonicalText } from '../../domain/base/canonical.js';
import { hashOf } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Ledger } from '../../ledger/ledger.js';
import { noteRead } from '../../ledger/read-streams.js';
import { PeopleReader } from '../../models/people-reader.js';
import { type OidcSettings, Settings } from '../runtime/settings.js';
import type { IdentityProvider } from './identity-provider.js';

/** Who records what the provider says. No account can have this name. */
const PROVIDER = '(identity provider)';

/** A claim by its whole name, or else by a path such as `realm_access.roles`. */
function claimOf(claims: JWTPayload, name: string): unknown {
  return (
    claims[name] ?? name.split('.').reduce<unknown>((inner, key) => (inner as JWTPayload | undefined)?.[key], claims)
  );
}

function assertionOf(claims: JWTPayload, { issuer, accountClaim, groupsClaim, groups }: OidcSettings): Assertion {
  const text = (name: string): string | undefined => [claimOf(claims, name)].find((value) => typeof value === 'string');
  const theirs = [claimOf(claims, groupsClaim)].flat();
  const known = groups.filter(({ group }) => theirs.includes(group));
  return {
    issuer,
    identity: hashOf(canonicalText([issuer, claims.sub])),
    account: text(accountClaim)?.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
    name: text('name')?.slice(0, 200).toWellFormed(),
    isAdmitted: known.length > 0,
    roles: GRANTED_ROLES.filter((role) => known.some((group) => group.role === role)),
    assertedAt: instantOfMicros(BigInt(Math.floor(claims.iat!)) * 1_000_000n),
  };
}

/** Lets in those for whom the identity provider vouches. */
@Injectable()
export class SingleSignOn {
  private discovered?: Promise<IdentityProvider>;

  constructor(
    private readonly settings: Settings,
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
    private readonly clock: Clock,
  ) {}

  /** Found when first needed, so that a provider that is down keeps no server from starting. */
  provider(): Promise<IdentityProvider> {
    return (this.discovered ??= import('./identity-provider.js')
      .then(({ IdentityProvider }) => IdentityProvider.discover(this.settings.oidc!))
      .catch((error: unknown) => {
        this.discovered = undefined;
        throw error;
      }));
  }

  /** Undefined unless the header holds a JWT, and such tokens are accepted here. */
  async bearerOf(authorization = ''): Promise<{ account: string } | undefined> {
    const audience = this.settings.oidc?.audience;
    const token = audience && /^Bearer +([\w-]+\.[\w-]+\.[\w-]*)$/i.exec(authorization)?.[1];
    return token ? { account: await this.admit(await (await this.provider()).verify(token, audience)) } : undefined;
  }

  /** Gives the account of someone whose claims have been verified, opening it or changing its roles if need be. */
  async admit(claims: JWTPayload): Promise<string> {
    const assertion = assertionOf(claims, this.settings.oidc!);
    const caller = { actor: PROVIDER, now: this.clock.now(), progress: NO_PROGRESS };
    const { position } = await this.ledger.transact(caller, { name: 'single sign-on', content: null }, async (head) => {
      noteRead([SIGN_INS_STREAM]);
      return { events: decideIdentity(await this.people.at(head), assertion, dayOfInstant(caller.now)), result: {} };
    });
    if (!assertion.isAdmitted) throw new Refusal('forbidden', 'None of your groups has access to this ledger.');
    return (await this.people.at(position)).identities.get(assertion.identity)!.account;
  }
}
