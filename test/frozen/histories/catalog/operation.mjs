/** A document that extends a catalog entry, from another base date. */
export const entry = (name, base, settings = '') => ({
  name: `${name}.yaml`,
  content: `extends: ${name}\nbase: { date: ${base}, level: 1000 }\n${settings}\n`,
});

/** Gives a function that imports a market through a day, launches any documents, and closes every family. */
export function runner(on, market) {
  let imported = '';
  return async (day, documents = []) => {
    const { families } = await on(day).post('runs', {}, [...market.files(imported, day), ...documents]);
    imported = day;
    const stopped = families.filter(({ status }) => status !== 'closed');
    if (stopped.length > 0) throw new Error(stopped.map(({ family, reason }) => `${family}: ${reason}`).join('\n'));
  };
}

/** The request that imports and closes the days after a backup. */
export const furtherDays = (market, after, day) => [{ day, path: 'runs', files: market.files(after, day) }];

/** Asks for the list of reviews, the last review of some families, and the given paths. */
export const questions = (reviewed, paths) => async (api) => {
  const reviews = await api.get('reviews');
  const last = reviewed.map((id) => `reviews/${reviews.findLast(({ family }) => family === id).id}`);
  return ['indexes', 'reviews', ...last, ...paths];
};

export const levels = (indexes, query = 'variant=total') => indexes.map((index) => `indexes/${index}/levels?${query}`);

export const states = (indexes) => indexes.map((index) => `indexes/${index}/state`);

export const why = (index, securities) => securities.map((security) => `indexes/${index}/why/${security}`);
