import { Injectable } from '@nestjs/common';
import type { VaultErased } from '../../domain/base/events/ledger-events.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { CaseAttachment } from '../../domain/workflows/cases/case-events.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { Vault } from '../../ledger/vault.js';
import { CaseReader } from '../../models/case-reader.js';
import type { CaseReply } from './case-views.dto.js';

/** The files that came with error reports. They are in the vault, so they can be erased. */
@Injectable()
export class Attachments {
  constructor(
    private readonly ledger: Ledger,
    private readonly files: CaseReader,
    private readonly vault: Vault,
  ) {}

  /** `number` counts from 1. */
  async read(id: string, number: number): Promise<{ name: string; content: Buffer }> {
    const attachment: CaseAttachment | undefined = (await this.files.at(await this.ledger.resolve())).get(id).report
      .attachments[number - 1];
    const content = attachment && (await this.vault.read([attachment.entry])).get(attachment.entry);
    if (!content)
      throw new Refusal(
        'not-found',
        `${id} has no attachment ${number}${attachment ? ' any more: it was erased' : ''}.`,
      );
    return { name: attachment.name, content };
  }

  erase(caller: Caller, id: string, reason: string): Promise<CaseReply> {
    return this.ledger.transact(caller, { name: 'case erase', content: { id, reason } }, async (head) => {
      const { report } = (await this.files.at(head)).get(id);
      const entries = [...(await this.vault.read(report.attachments.map(({ entry }) => entry))).keys()];
      if (entries.length === 0) throw new Refusal('not-found', `${report.id} has no attachments to erase.`);
      const erased: VaultErased = { type: 'VaultErased', data: { entries, reason } };
      return { events: [{ ...erased, stream: 'vault' }], result: { id: report.id } };
    });
  }
}
