import { type Day, formatDay } from '../base/calendar/day.js';
import type { BodySource } from '../base/events/event.js';
import { entryOf } from '../base/grouping.js';
import { FamilyRegister } from '../engine/methodology/family-register.js';
import type { Link } from '../engine/replay/replay.js';
import type { FamilyRules } from '../engine/settings/family-rules.js';
import { underlyingIndexes } from '../engine/settings/strategy.js';
import { figuresOf, type Variant } from '../engine/state/figures.js';
import { closeOn, type IndexClose, levelsAt, type Underlyings } from '../engine/strategy/index-close.js';
import { type Publication, PublicationRegister } from './publication-register.js';
import type { Manifest } from './publication.js';

/** The published closes of indexes, in the form that strategies read. A close's figures load when they are asked for. */
export class PublishedCloses {
  private readonly known = new WeakMap<Publication, Map<string, IndexClose | undefined>>();

  constructor(
    private readonly families: FamilyRegister,
    private readonly publications: PublicationRegister,
    private readonly bodies: BodySource,
  ) {}

  /** An index's last close on or before a day, in the official record as it stood at a position. */
  on(index: string, day: Day, position: number): IndexClose | undefined {
    let publication = this.publications.last(this.families.index(index, position).family.id, position);
    while (publication && publication.day > day) publication = publication.follows;
    return this.of(index, publication);
  }

  /** Those that a day of a strategy reads. Undefined for any other index. */
  readBy({ strategy }: FamilyRules, day: Day, position: number): Underlyings | undefined {
    return strategy && new Map(underlyingIndexes(strategy).map((index) => [index, this.on(index, day, position)]));
  }

  private of(index: string, publication: Publication | undefined): IndexClose | undefined {
    if (!publication) return undefined;
    if (!this.known.has(publication)) this.known.set(publication, new Map());
    return entryOf(this.known.get(publication)!, index, () => {
      const { family, day, digest, manifest, bodies, follows } = publication;
      const { indexes } = this.families.version(family, manifest.methodology.version)!.methodology;
      const place = indexes.findIndex(({ id }) => id === index);
      let levels: Record<Variant, number> | undefined;
      const read = async (): Promise<Record<Variant, number>> =>
        (levels ??= levelsAt(figuresOf((await this.bodies.read([bodies.figures]))[0]), place));
      return place < 0 ? undefined : { family, day, digest, previous: () => this.of(index, follows), levels: read };
    });
  }
}

/** The publications on which a strategy's day rests, as its manifest names them. */
export function underlyingsNamed({ day, underlyings }: Link): Manifest['underlyings'] {
  const named = [...(underlyings ?? [])].flatMap(([index, last]) => {
    const close = closeOn(last, day);
    return close ? { index, family: close.family, date: formatDay(close.day), digest: close.digest } : [];
  });
  return named.length > 0 ? named : undefined;
}
