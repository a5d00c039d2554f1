import { BEGINNING, type Day, parseDay } from '../base/calendar/day.js';
import { Family } from '../engine/methodology/family-register.js';
import type { Branch } from '../engine/replay/corrected-chain.js';
import { type Link, Replay } from '../engine/replay/replay.js';
import type { FamilyRules } from '../engine/settings/family-rules.js';
import { underlyingIndexes } from '../engine/settings/strategy.js';
import { digestOf } from '../engine/state/digest.js';
import { figuresOf } from '../engine/state/figures.js';
import {
  closeAfter,
  closeOn,
  type IndexClose,
  type Underlyings,
  type UnrecordedDay,
} from '../engine/strategy/index-close.js';
import { payloadDay } from '../facts/fact-events.js';
import type { ClosedDay } from './close-family.js';
import { IndexRecord } from './index-record.js';

/**
 * Closes that stand in for published ones under the strategies that rest on them: those of the same command, of a
 * restatement, or of the corrected view. Families are added parents first.
 */
export class UnrecordedCloses {
  private readonly byIndex = new Map<string, { readonly since: Day; readonly last?: IndexClose }>();
  private readonly wanted: readonly string[];

  constructor(
    private readonly record: IndexRecord,
    private readonly position: number,
  ) {
    const versions = record.families.families(position).flatMap((family) => family.versions);
    this.wanted = [...new Set(versions.flatMap(({ methodology }) => underlyingIndexes(methodology.strategy)))];
  }

  /** Whether a strategy rests on one of a family's indexes. */
  needs(family: Family): boolean {
    return this.wantedOf(family).length > 0;
  }

  /** Whether any stand in for an underlying of this family. */
  reach({ versions }: Family): boolean {
    return versions.some(({ methodology }) =>
      underlyingIndexes(methodology.strategy).some((id) => this.byIndex.has(id)),
    );
  }

  /** Takes a branch of a family's record in place of the published days from where it forks. */
  async addBranch(family: Family, { chain, shared }: Branch, replay: Replay): Promise<void> {
    if (!this.needs(family) || shared === chain.length) return;
    const add = this.fork(family, shared > 0 ? chain[shared - 1].day : BEGINNING);
    for await (const { state } of replay.days(chain, shared))
      add({ day: state.day, digest: digestOf(state), rules: state.rules, figures: state.figures });
  }

  /** Takes days that are about to be published. */
  addDays(family: Family, days: readonly ClosedDay[]): void {
    if (!this.needs(family) || days.length === 0) return;
    const add = this.fork(family, payloadDay(days[0].event.data.manifest.previous));
    for (const { event, figures } of days) {
      const day = parseDay(event.data.date);
      add({ day, digest: event.data.digest, rules: family.on(day).methodology, figures: figuresOf(figures.content) });
    }
  }

  /** What a day of a strategy reads: these, and otherwise the official record. Undefined for any other index. */
  readBy(rules: FamilyRules, day: Day): Underlyings | undefined {
    const published = this.record.closes.readBy(rules, day, this.position);
    const standIn = ([index, close]: [string, IndexClose | undefined]): [string, IndexClose | undefined] => {
      const own = this.byIndex.get(index);
      return [index, own ? closeOn(own.last, day) : close];
    };
    return published && new Map([...published].map(standIn));
  }

  /** A chain that reads these, and the first day that this changes. */
  under(chain: readonly Link[]): { links: readonly Link[]; since: Day } {
    const isReached = ({ day, underlyings }: Link): boolean =>
      [...(underlyings?.keys() ?? [])].some((index) => (this.byIndex.get(index)?.since ?? Infinity) <= day);
    const since = chain.find(isReached)?.day ?? Infinity;
    const links = chain.map((link) =>
      link.day < since ? link : { ...link, underlyings: this.readBy(link.rules, link.day) },
    );
    return { links, since };
  }

  private wantedOf({ id }: Family): string[] {
    return this.wanted.filter((index) => this.record.families.findIndex(index, this.position)?.family.id === id);
  }

  /** Leaves the official record after a day. It returns the function that adds each later day. */
  private fork(family: Family, after: Day): (day: UnrecordedDay) => void {
    const [indexes, since] = [this.wantedOf(family), after + 1];
    for (const index of indexes)
      this.byIndex.set(index, { since, last: this.record.closes.on(index, after, this.position) });
    return (day) => {
      for (const index of indexes) {
        const { last } = this.byIndex.get(index)!;
        this.byIndex.set(index, { since, last: closeAfter(last, index, day) ?? last });
      }
    };
  }
}
