/** Shorthands for a test ledger's cases. `options` are those of the client, such as `now` and `as`. */
export function casesOf(ledger, options = {}) {
  const api = ledger.api.with(options);
  return {
    list: (query = {}): Promise<any[]> => api.get('cases', query),
    show: (id, query = {}): Promise<any> => api.get(`cases/${id}`, query),
    decide: (id, remedy = 'restate', more = {}): Promise<any> =>
      api.post(`cases/${id}/decision`, { remedy, reason: 'The inputs were wrong', ...more }),
    step: (id, name, request = {}): Promise<any> => api.post(`cases/${id}/${name}`, { reason: 'A test', ...request }),
  };
}

export async function expectPublishedIsCorrected(ledger, index, query = {}) {
  for (const variant of ['price', 'total', 'net']) {
    expect(await ledger.levels(index, { variant })).toEqual(
      await ledger.levels(index, { variant, view: 'corrected', ...query }),
    );
  }
  expect((await ledger.verify()).problems).toEqual([]);
}
