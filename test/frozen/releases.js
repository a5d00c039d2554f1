/** The folder of each release in `test/fixtures/frozen`, with its commit. A released folder never changes. */
export const RELEASES = { fba429f: 'fba429f1e5c5b41d792e61d3b4ee8bfa54ff6460' };
