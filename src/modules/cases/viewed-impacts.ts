import { Injectable } from '@nestjs/common';
import { Database } from '../../ledger/database/database.js';
import { ImpactShownEntity } from '../../ledger/database/entities/impact-shown.entity.js';

/** Remembers which impact each person last saw, so that their decision can be held to it. */
@Injectable()
export class ViewedImpacts {
  constructor(private readonly database: Database) {}

  async note(caseId: string, account: string, position: number): Promise<void> {
    await this.database.manager.upsert(ImpactShownEntity, { caseId, account, position }, ['caseId', 'account']);
  }

  /** With no account, the latest that anyone saw. */
  async last(caseId: string, account?: string): Promise<number | undefined> {
    const where = account === undefined ? { caseId } : { caseId, account };
    return (await this.database.manager.findOne(ImpactShownEntity, { where, order: { position: 'DESC' } }))?.position;
  }
}
