import { Injectable } from '@nestjs/common';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import type { Change } from '../../../domain/workflows/governance/changes/change.js';
import type { Confidence } from '../../../domain/workflows/governance/changes/confidence.js';
import { Vault, type VaultEntry, vaultEntry } from '../../../ledger/vault.js';

export function personalEntry(record: Confidence): VaultEntry {
  return vaultEntry(JSON.stringify(record));
}

/** Reads respondents' and complainants' details from the vault. */
@Injectable()
export class ContactReader {
  constructor(private readonly vault: Vault) {}

  confidences({ responses }: Change): Promise<Confidence[]> {
    return Promise.all(responses.map(({ contact, sealed }) => this.read(contact, sealed)));
  }

  /** The fields of these entries together, less those that have been erased. */
  async read(...entries: (Hash | undefined)[]): Promise<Confidence> {
    const contents = await this.vault.read(entries.filter((entry) => entry !== undefined));
    return [...contents.values()].reduce(
      (all, content) => ({ ...all, ...(JSON.parse(content.toString()) as object) }),
      {},
    );
  }
}
