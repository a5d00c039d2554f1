import { Injectable } from '@nestjs/common';
import { Database } from '../ledger/database/database.js';
import { ImpactShownEntity } from '../ledger/database/entities/impact-shown.entity.js';

/** Remembers as of which position each person last saw a case, a change or the checks, so that their decision can be held to it. */
@Injectable()
export class ShownPositions {
  constructor(private readonly database: Database) {}

  async note(subject: string, account: string, position: number): Promise<void> {
    await this.database.manager.upsert(ImpactShownEntity, { subject, account, position }, ['subject', 'account']);
  }

  /** With no account, the latest that anyone saw. */
  async last(subject: string, account?: string): Promise<number | undefined> {
    const where = account === undefined ? { subject } : { subject, account };
    return (await this.database.manager.findOne(ImpactShownEntity, { where, order: { position: 'DESC' } }))?.position;
  }
}
