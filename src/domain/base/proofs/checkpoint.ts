import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto';
import { Refusal } from '../refusal.js';
import { sha256 } from './hash.js';
import type { TreeHead } from './merkle-proofs.js';

const ED25519 = Buffer.of(1);
const KEY_ID_BYTES = 4;
const SIGNATURE_LINE = /^— (\S+) ([A-Za-z0-9+/]+=*)$/;

/** A ledger's name in its checkpoints, which is also the name of its keys. */
export function originOf(ledgerId: string): string {
  return `indexledger/${ledgerId}`;
}

/** An Ed25519 public key: its 32 bytes in base64. */
export type PublicKey = string;

export function publicKeyOf(key: KeyObject): PublicKey {
  return Buffer.from(createPublicKey(key).export({ format: 'jwk' }).x!, 'base64url').toString('base64');
}

export function keyId(name: string, key: PublicKey): Buffer {
  return sha256(`${name}\n`, ED25519, Buffer.from(key, 'base64')).subarray(0, KEY_ID_BYTES);
}

/** The one line that an auditor keeps, in the form that C2SP signed notes give a verifier key. */
export function verifierKey(name: string, key: PublicKey): string {
  return `${name}+${keyId(name, key).toString('hex')}+${Buffer.concat([ED25519, Buffer.from(key, 'base64')]).toString('base64')}`;
}

export function parseVerifierKey(text: string): { name: string; key: PublicKey } {
  const [, name = '', encoded = ''] = /^([^+\s]+)\+[0-9a-f]{8}\+(\S+)$/.exec(text.trim()) ?? [];
  const key = Buffer.from(encoded, 'base64').subarray(1).toString('base64');
  if (verifierKey(name, key) === text.trim()) return { name, key };
  throw new Refusal('bad-input', 'That is not a verifier key. It is one line, as "key list" prints it: name+id+key.');
}

export function signText(text: string, privateKey: KeyObject): Buffer {
  return sign(null, Buffer.from(text), privateKey);
}

export function isSignedBy(text: string, signature: Uint8Array, key: PublicKey): boolean {
  const x = Buffer.from(key, 'base64');
  if (x.length !== 32) return false;
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: x.toString('base64url') } });
  return verify(null, Buffer.from(text), publicKey, signature);
}

/** A C2SP checkpoint: the origin, size and root, a blank line, and a signature line. */
export function signCheckpoint(origin: string, { size, root }: TreeHead, privateKey: KeyObject): string {
  const text = `${origin}\n${size}\n${root.toString('base64')}\n`;
  const signature = Buffer.concat([keyId(origin, publicKeyOf(privateKey)), signText(text, privateKey)]);
  return `${text}\n— ${origin} ${signature.toString('base64')}\n`;
}

/** A signed note, parsed and not yet trusted. */
export class SignedNote {
  private constructor(
    readonly text: string,
    private readonly signatures: readonly { name: string; bytes: Buffer }[],
  ) {}

  /** An editor may have changed the line ends or added a byte-order mark; the signature is over the text without. */
  static parse(note: string): SignedNote {
    const plain = `${note
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n')
      .trimEnd()}\n`;
    const gap = plain.lastIndexOf('\n\n');
    const lines = plain
      .slice(gap + 2, -1)
      .split('\n')
      .map((line) => SIGNATURE_LINE.exec(line));
    if (gap < 0 || lines.includes(null))
      throw new Refusal('bad-input', 'That is not a signed note: it has no signature line.');
    return new SignedNote(
      plain.slice(0, gap + 1),
      lines.map((line) => ({ name: line![1], bytes: Buffer.from(line![2], 'base64') })),
    );
  }

  /** Signatures by other keys, such as a witness's, are passed over. */
  isSignedBy(name: string, key: PublicKey): boolean {
    return this.signatures.some(
      ({ name: signer, bytes }) =>
        signer === name &&
        bytes.subarray(0, KEY_ID_BYTES).equals(keyId(name, key)) &&
        isSignedBy(this.text, bytes.subarray(KEY_ID_BYTES), key),
    );
  }
}

export interface Checkpoint extends TreeHead {
  readonly origin: string;
  readonly note: SignedNote;
}

export function parseCheckpoint(text: string): Checkpoint {
  const note = SignedNote.parse(text);
  const [origin, size = '', encodedRoot = ''] = note.text.split('\n');
  const root = Buffer.from(encodedRoot, 'base64');
  if (!/^[1-9]\d{0,14}$/.test(size) || root.length !== 32) {
    throw new Refusal('bad-input', 'That is not a checkpoint: its lines must be an origin, a size and a root.');
  }
  return { origin, size: Number(size), root, note };
}
