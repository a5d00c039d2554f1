import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type PublicKey, publicKeyOf } from '../domain/base/proofs/checkpoint.js';
import { hashOf } from '../domain/base/proofs/hash.js';
import { DataFolder } from './data-folder.js';

/** The private halves of signing keys, as PEM files in the data folder that only their owner can read. */
@Injectable()
export class KeyRing {
  readonly folder: string;

  constructor(data: DataFolder) {
    this.folder = join(data.path, 'keys');
  }

  /** Makes a key for `use` to record. The file is written first, so no recorded key is ever without one. */
  async withNewKey<T>(use: (key: KeyObject) => Promise<T>): Promise<T> {
    const { privateKey } = generateKeyPairSync('ed25519');
    const path = this.pathOf(publicKeyOf(privateKey));
    await mkdir(join(this.folder, '..'), { recursive: true });
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    await writeFile(path, privateKey.export({ format: 'pem', type: 'pkcs8' }), { mode: 0o600, flush: true });
    try {
      return await use(privateKey);
    } catch (error) {
      // Only a refusal is sure to have recorded nothing.
      if ((error as Error).name === 'Refusal') await rm(path);
      throw error;
    }
  }

  async find(key: PublicKey): Promise<KeyObject | undefined> {
    const pem = await readFile(this.pathOf(key), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    return pem ? createPrivateKey(pem) : undefined;
  }

  private pathOf(key: PublicKey): string {
    return join(this.folder, `${hashOf(key).slice(0, 16)}.pem`);
  }
}
