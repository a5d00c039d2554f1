import { Injectable } from '@nestjs/common';
import { Ledger } from '../../../ledger/ledger.js';
import { DisruptionReader, OverrideReader } from '../../../models/daily-readers.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { DisruptionView, OverrideView } from './interventions.dto.js';
import { Caller } from '../../../ledger/caller.js';

@Injectable()
export class InterventionQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly overrideReader: OverrideReader,
    private readonly disruptionReader: DisruptionReader,
  ) {}

  async overrides({ actor }: Caller, { knownAt, asOf }: AsOfQuery): Promise<OverrideView[]> {
    const { byId } = await this.overrideReader.at(await this.ledger.resolve(knownAt), asOf);
    return [...byId.values()].map((override) => {
      const own = override.by === actor ? 'You proposed it, so someone else must confirm it.' : undefined;
      return { ...override, blocked: { confirm: override.status === 'proposed' ? own : `It is ${override.status}.` } };
    });
  }

  async disruptions({ knownAt, asOf }: AsOfQuery): Promise<DisruptionView[]> {
    const { all } = await this.disruptionReader.at(await this.ledger.resolve(knownAt), asOf);
    return all.map(({ type, data, actor: by, recordedAt }) => {
      const { id, date, reason } = data;
      const what =
        type === 'MarketDisrupted'
          ? ({ kind: data.closed ? 'closed' : 'disrupted', subject: data.exchange } as const)
          : ({ kind: 'delayed', subject: data.family, expected: data.expected } as const);
      return { id, ...what, date, reason, by, recordedAt };
    });
  }
}
