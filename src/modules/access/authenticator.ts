import { Injectable } from '@nestjs/common';
import type { Credential, CredentialKind } from '../../domain/access/access-events.js';
import type { People } from '../../domain/access/people.js';
import type { Instant } from '../../domain/base/calendar/instant.js';
import { hashOf } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { Clock } from '../../ledger/clock.js';
import { Vault } from '../../ledger/vault.js';
import { AttemptLimiter } from './attempt-limiter.js';
import { idOfSecret, isSameText, matchesPassword } from './secrets.js';

/** Checks secrets against the hashes in the vault. */
@Injectable()
export class Authenticator {
  constructor(
    private readonly vault: Vault,
    private readonly clock: Clock,
    private readonly limiter: AttemptLimiter,
  ) {}

  /** The time by which credentials age. Setting a sandbox's clock back neither revives one nor shortens its life. */
  timeAt(now: Instant): Instant {
    return [now, this.clock.now()].sort()[1];
  }

  async bySecret(people: People, kind: CredentialKind, secret: string, now: Instant): Promise<Credential> {
    const credential = people.credentials.get(idOfSecret(secret));
    const stored = credential?.kind === kind ? await this.stored(credential) : undefined;
    if (!credential || !stored || !isSameText(stored.toString(), hashOf(secret))) {
      throw new Refusal('unauthenticated', `This ${kind} is not valid. It may have been revoked.`);
    }
    if (credential.expires! <= this.timeAt(now)) {
      throw new Refusal('unauthenticated', `This ${kind} expired at ${credential.expires}.`);
    }
    return credential;
  }

  byPassword(people: People, account: string, password: string, address: string): Promise<Credential> {
    return this.limiter.attempt({ account, address }, async () => {
      const credential = people.credentialsOf(account, 'password').at(0);
      if (await matchesPassword(password, credential && (await this.stored(credential)))) return credential!;
      throw new Refusal('unauthenticated', 'The account or the password is wrong.');
    });
  }

  private async stored({ entry }: Credential): Promise<Buffer | undefined> {
    return (await this.vault.read([entry])).get(entry);
  }
}
