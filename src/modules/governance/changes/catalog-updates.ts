import { Injectable } from '@nestjs/common';
import { catalogEditions } from '../../../catalog/editions.js';
import { Refusal } from '../../../domain/base/refusal.js';
import type { ExtendedEdition } from '../../../domain/engine/methodology/edition.js';
import type { Family } from '../../../domain/engine/methodology/family-register.js';
import type { Methodology } from '../../../domain/engine/methodology/methodology.js';
import {
  type CatalogUpdate,
  catalogUpdate,
  extendedBy,
} from '../../../domain/workflows/governance/catalog/catalog-update.js';
import type { Subject } from '../../../domain/workflows/governance/changes/change-events.js';
import { type Topic, topicOf, TOPICS } from '../../../domain/workflows/governance/changes/topics.js';
import { DraftResolver } from '../../../models/draft-reader.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { CatalogUpdateView } from './catalog-update.dto.js';

const BY_HAND = 'Write the new version yourself, and use change propose.';

/** Compares families with the catalog entries that they extend. */
@Injectable()
export class CatalogUpdates {
  constructor(
    private readonly records: RecordReader,
    private readonly governance: GovernanceReader,
    private readonly reader: DraftResolver,
  ) {}

  async view(index: string, position: number): Promise<CatalogUpdateView> {
    const { family, extended, update } = await this.compare(index, position);
    const open = update
      ? [...(await this.governance.changes.at(position)).byId.values()].filter(({ status }) => status === 'open')
      : [];
    const proposed = open.filter(
      ({ subject }) =>
        'methodology' in subject && subject.family === family.id && subject.extends?.edition === update?.to.edition,
    );
    return {
      ...{ family: family.id, version: family.latest.version },
      ...{ entry: extended?.entry ?? null, inferred: extended?.inferred ?? false, edition: extended?.edition },
      latestEdition: extended && catalogEditions.current(extended.entry)?.edition,
      ...{ corrected: update !== undefined, diff: update?.diff ?? [], conflicts: update?.conflicts ?? [] },
      proposed: proposed.map(({ id }) => id),
      obstacle: update && (await this.obstacleTo(update, position)),
    };
  }

  /** The new version that takes the correction up, and the weightiest topic that it touches. */
  async draft(index: string, head: number): Promise<{ subject: Subject; topic: Topic }> {
    const { family, extended, update } = await this.compare(index, head);
    if (!extended) throw new Refusal('bad-request', `${family.id} extends no catalog entry.`);
    if (!update)
      throw new Refusal(
        'bad-request',
        `The catalog entry ${extended.entry} has no correction that ${family.id} can take.`,
      );
    const methodology = await this.checked(update, head);
    const topics = update.diff.map((difference) => topicOf(difference, family.latest.methodology, methodology));
    return {
      subject: { kind: 'methodology', family: family.id, methodology, extends: update.to },
      topic: TOPICS.find((topic) => topics.includes(topic))!,
    };
  }

  private async compare(
    index: string,
    position: number,
  ): Promise<{ family: Family; extended?: ExtendedEdition; update?: CatalogUpdate }> {
    const { family } = (await this.records.families(position)).index(index, position);
    const extended = extendedBy(family, catalogEditions);
    if (!extended || family.ceases) return { family, extended };
    return { family, extended, update: catalogUpdate(family.latest.methodology, extended, catalogEditions) };
  }

  /** An override and a correction that are each valid may not be so together, so the result is read as any file is. */
  private async checked({ from, document, diff }: CatalogUpdate, head: number): Promise<Methodology> {
    if (!document) {
      throw new Refusal(
        'not-found',
        `This release lacks edition ${from.edition} of ${from.entry}, so it cannot say what has changed. ${BY_HAND}`,
      );
    }
    if (diff.length === 0) {
      throw new Refusal(
        'bad-request',
        `${document.id} overrides every corrected setting, so there is nothing to take up.`,
      );
    }
    try {
      return await this.reader.resolve(JSON.stringify(document), document.id, await this.records.at(head), head);
    } catch (error) {
      if (!(error instanceof Refusal) || error.faults.length === 0) throw error;
      const causes = error.faults.map(({ cause }) => cause.replace(/\.?\s*$/, '')).join('; ');
      throw new Refusal(
        'bad-methodology',
        `The correction does not fit the overrides of ${document.id}: ${causes}. ${BY_HAND}`,
      );
    }
  }

  private async obstacleTo(update: CatalogUpdate, position: number): Promise<string | undefined> {
    try {
      await this.checked(update, position);
      return undefined;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  }
}
