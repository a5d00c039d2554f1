import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { Credential, CredentialKind } from '../../domain/access/access-events.js';
import { SHORTEST_PASSWORD } from '../../domain/access/decide-credentials.js';
import { addMicros, type Instant } from '../../domain/base/calendar/instant.js';
import { hashOf } from '../../domain/base/proofs/hash.js';
import { Refusal } from '../../domain/base/refusal.js';
import { type VaultEntry, vaultEntry } from '../../ledger/vault.js';

export const LIFETIME_HOURS = { token: 90 * 24, session: 12, invitation: 7 * 24 } as const;

/** A new credential: what the ledger records, what the vault keeps, and what its holder is told once. */
export interface NewCredential {
  readonly credential: Credential;
  readonly entry: VaultEntry;
  readonly secret: string;
}

/** 32 MiB, three passes: one of the settings that OWASP gives for scrypt. Each hash names its own. */
export const SCRYPT = { N: 2 ** 15, r: 8, p: 3 };

const newId = (): string => randomBytes(8).toString('hex');

/** The secret has 256 random bits, so a plain hash protects it. */
export function mint(
  kind: Exclude<CredentialKind, 'password'>,
  account: string,
  now: Instant,
  { hours = LIFETIME_HOURS[kind], label }: { hours?: number; label?: string } = {},
): NewCredential {
  const id = newId();
  const secret = `il_${id}_${randomBytes(32).toString('hex')}`;
  const entry = vaultEntry(hashOf(secret));
  const expires = addMicros(now, BigInt(hours) * 3_600_000_000n);
  return { credential: { id, account, kind, label, expires, entry: entry.hash }, entry, secret };
}

export function idOfSecret(secret: string): string {
  return secret.split('_')[1] ?? '';
}

export function isSameText(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(hashOf(a)), Buffer.from(hashOf(b)));
}

function derive(password: string, salt: string, cost: typeof SCRYPT): Promise<string> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key.toString('hex')),
    );
  });
}

export async function mintPassword(account: string, password: string): Promise<Omit<NewCredential, 'secret'>> {
  if ([...password].length < SHORTEST_PASSWORD) {
    throw new Refusal('bad-request', `A password has at least ${SHORTEST_PASSWORD} characters.`);
  }
  const salt = randomBytes(16).toString('hex');
  const entry = vaultEntry(JSON.stringify({ scrypt: SCRYPT, salt, key: await derive(password, salt, SCRYPT) }));
  return { credential: { id: newId(), account, kind: 'password', entry: entry.hash }, entry };
}

/** Takes as long when there is nothing stored, so that its speed does not tell which accounts exist. */
export async function matchesPassword(password: string, stored: Buffer | undefined): Promise<boolean> {
  const blank = { scrypt: SCRYPT, salt: '', key: '' };
  const { scrypt: cost, salt, key } = stored ? (JSON.parse(stored.toString()) as typeof blank) : blank;
  return isSameText(await derive(password, salt, cost), key);
}
