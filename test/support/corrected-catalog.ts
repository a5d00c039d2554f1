/** What a mock of `src/catalog/methodologies` gives. With no `texts`, it is the catalog that ships. */
export const mocked = { texts: undefined };

export function mockedCatalog() {
  const { catalogMethodologies } = jest.requireActual('../../src/catalog/methodologies.js');
  return { catalogMethodologies: () => mocked.texts ?? catalogMethodologies() };
}

/** Edits entries as a contributor would. Each edit is `[entry, old text, new text]`; none puts the catalog back. */
export function correctCatalog(...edits) {
  const texts = new Map<string, string>(
    jest.requireActual('../../src/catalog/methodologies.js').catalogMethodologies(),
  );
  for (const [entry, old, corrected] of edits) {
    expect(texts.get(entry)).toContain(old);
    texts.set(entry, texts.get(entry).replace(old, corrected));
  }
  mocked.texts = texts;
}
