import { type Day, parseDay } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
import type { Recorded } from '../base/events/event.js';
import { entryOf } from '../base/grouping.js';
import { partitionPoint } from '../base/ordering.js';
import type { DayPublished } from './publication.js';

export type Publication = DayPublished['data'] & {
  readonly position: number;
  readonly recordedAt: Instant;
  readonly actor: string;
  readonly day: Day;
  /** The publication that it carries on from. */
  readonly follows?: Publication;
  /** How many it rests on. */
  readonly depth: number;
};

/** Every publication that was ever made, superseded ones included. */
export class PublicationRegister {
  private readonly byFamily = new Map<string, Publication[]>();

  record({ data, position, recordedAt, actor }: Recorded<DayPublished>): void {
    const all = entryOf(this.byFamily, data.family, () => []);
    let follows = all.at(-1);
    while (follows && follows.date !== data.manifest.previous) follows = follows.follows;
    const depth = follows ? follows.depth + 1 : 0;
    all.push({ ...data, position, recordedAt, actor, day: parseDay(data.date), follows, depth });
  }

  /** In order of position. */
  all(family: string): readonly Publication[] {
    return this.byFamily.get(family) ?? [];
  }

  /** The publications of every family, in order of position. */
  everything(): Publication[] {
    return [...this.byFamily.values()].flat().sort((a, b) => a.position - b.position);
  }

  /** The last day of the official record as it stood at a position. */
  last(family: string, position: number): Publication | undefined {
    const all = this.all(family);
    return all[partitionPoint(all.length, (i) => all[i].position <= position) - 1];
  }

  /** The official record as it stood at a position: each day's latest publication, oldest first. */
  official(family: string, position: number): Publication[] {
    return ancestryOf(this.last(family, position));
  }
}

/** A publication and all those that it rests on, oldest first. */
export function ancestryOf(last: Publication | undefined): Publication[] {
  const chain: Publication[] = [];
  for (let publication = last; publication; publication = publication.follows) chain.push(publication);
  return chain.reverse();
}
