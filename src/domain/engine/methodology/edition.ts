import { type Methodology, methodologyHash } from './methodology.js';

/** An edition is resolved under this id and name, so that the indexes which it generates can be given any family's. */
export const STAND_IN = { id: 'this-family', name: 'This Family' } as const;

/** A catalog entry as one release resolved it, with all that it inherits and borrows. */
export interface Edition {
  readonly entry: string;
  /** The start of its document's hash. */
  readonly edition: string;
  readonly document: Methodology;
}

/** The edition that a methodology extends. It is recorded beside the document, and is no part of its hash. */
export interface ExtendedEdition extends Pick<Edition, 'entry' | 'edition'> {
  /** Whether the entry was recognised from the document, since the first release did not record it. */
  readonly inferred?: boolean;
}

export function editionOf(entry: string, document: Methodology): Edition {
  return { entry, edition: methodologyHash(document).slice(0, 12), document };
}

/** The document that a family would have if it extended an edition and overrode nothing. */
export function editionFor({ document }: Edition, family: Methodology): Methodology {
  const { id, name, description, currency, base } = family;
  const indexes = document.indexes.map((index) =>
    index.id.startsWith(STAND_IN.id)
      ? { ...index, id: id + index.id.slice(STAND_IN.id.length), name: name + index.name.slice(STAND_IN.name.length) }
      : index,
  );
  // No change may move a family's currency or base, so an entry's never reach it.
  return { ...document, id, name, description, currency, base, indexes };
}
