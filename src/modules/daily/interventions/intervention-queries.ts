import { Injectable } from '@nestjs/common';
import { requireSecondPerson } from '../../../domain/access/second-person.js';
import { whyRefused } from '../../../domain/base/refusal.js';
import { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { DisruptionReader, OverrideReader } from '../../../models/daily-readers.js';
import { PeopleReader } from '../../../models/people-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { DisruptionView, OverrideView } from './interventions.dto.js';

@Injectable()
export class InterventionQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
    private readonly overrideReader: OverrideReader,
    private readonly disruptionReader: DisruptionReader,
  ) {}

  async overrides({ actor }: Caller, { knownAt, asOf }: AsOfQuery): Promise<OverrideView[]> {
    const { byId } = await this.overrideReader.at(await this.ledger.resolve(knownAt), asOf);
    const people = await this.people.at(await this.ledger.resolve(knownAt));
    return [...byId.values()].map(({ previous, ...override }) => {
      const { status, value } = override;
      const confirm =
        status === 'proposed' ? whyRefused(() => requireSecondPerson(people, override, actor)) : `It is ${status}.`;
      return {
        ...override,
        lastValue: previous?.value,
        move: previous && value / previous.value - 1,
        blocked: { confirm },
      };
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
