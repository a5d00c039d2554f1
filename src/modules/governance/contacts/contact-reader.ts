import { Injectable } from '@nestjs/common';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import { Vault, type VaultEntry, vaultEntry } from '../../../ledger/vault.js';

/** What the ledger must be able to forget about someone outside it. */
export interface PersonalRecord {
  readonly respondent?: string;
  readonly contact?: string;
  readonly answers?: readonly string[];
}

export function personalEntry(record: PersonalRecord): VaultEntry {
  return vaultEntry(JSON.stringify(record));
}

/** Reads respondents' and complainants' details from the vault. */
@Injectable()
export class ContactReader {
  constructor(private readonly vault: Vault) {}

  /** The fields of these entries together, less those that have been erased. */
  async read(...entries: (Hash | undefined)[]): Promise<PersonalRecord> {
    const contents = await this.vault.read(entries.filter((entry) => entry !== undefined));
    return [...contents.values()].reduce(
      (all, content) => ({ ...all, ...(JSON.parse(content.toString()) as object) }),
      {},
    );
  }
}
