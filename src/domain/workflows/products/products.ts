import { type Day, formatDay } from '../../base/calendar/day.js';
import { compareText } from '../../base/ordering.js';
import { Refusal } from '../../base/refusal.js';
import { type Constituent, constituentsOf } from '../../engine/state/constituents.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import { FIGURE, FIGURES_PER_INDEX, figuresOf, officialLevel, VARIANTS } from '../../engine/state/figures.js';
import type { SecurityDescription } from '../../facts/input-rows.js';
import { changesSince, type IndexChange } from './changes.js';
import { comingReviewOf, stateAfterReview } from './coming-review.js';
import type { ProductDay } from './product-day.js';
import { type Product, type ProductColumn, type ProductTable, tableOf } from './product-table.js';

/** No market is shut for longer than this between two days of an index. */
const LONGEST_GAP_DAYS = 60;

function heading({ day, request }: ProductDay): ProductColumn<unknown>[] {
  return [
    ['date', 'text', () => formatDay(day)],
    ['index', 'text', () => request.index],
  ];
}

async function identity({ facts, knowledge }: ProductDay, day: Day): Promise<ProductColumn<{ security: string }>[]> {
  const descriptions = await facts.descriptions(day, knowledge);
  const part = (name: keyof SecurityDescription): ProductColumn<{ security: string }> => [
    name,
    'text',
    ({ security }) => descriptions.get(security)?.value[name],
  ];
  return [
    ['security', 'text', ({ security }) => security],
    ...(['name', 'isin', 'sedol', 'ticker', 'country'] as const).map(part),
  ];
}

function position(state: FamilyState, index: string): ProductColumn<Constituent>[] {
  const divisor =
    state.figures[state.rules.indexes.findIndex(({ id }) => id === index) * FIGURES_PER_INDEX + FIGURE.divisor];
  return [
    ['currency', 'text', ({ currency }) => currency],
    ['close', 'number', ({ close }) => close],
    ['fx', 'number', ({ fx }) => fx],
    ['index_shares', 'number', ({ shares }) => shares],
    ['value', 'number', ({ value }) => value],
    ['weight', 'number', ({ weight }) => weight],
    ['divisor', 'number', () => divisor],
  ];
}

/** For a family's headline index, those of all its indexes. */
async function levels(productDay: ProductDay, from = productDay.day): Promise<ProductTable> {
  const { request, family, published, place } = productDay;
  const { record } = request;
  const publications = published
    .slice(0, place + 1)
    .flatMap((link) => (link.day >= from ? record.publicationOf(link)! : []));
  const bodies = await record.facts.bodies.read(publications.map(({ bodies: own }) => own.figures));
  const rows = publications.flatMap((publication, i) => {
    const { indexes, currency, decimals } = family.on(publication.day).methodology;
    const figures = figuresOf(bodies[i]);
    return indexes.flatMap(({ id, name }, at) => {
      const figure = (which: keyof typeof FIGURE): number => figures[at * FIGURES_PER_INDEX + FIGURE[which]];
      const isWanted = id === request.index || indexes[0].id === request.index;
      return isWanted ? { publication, id, name, currency, decimals, figure } : [];
    });
  });
  return tableOf(rows, [
    ['date', 'text', ({ publication }) => publication.date],
    ['index', 'text', ({ id }) => id],
    ['name', 'text', ({ name }) => name],
    ['currency', 'text', ({ currency }) => currency],
    ['level', 'number', ({ figure }) => figure('price')],
    ['official', 'number', ({ figure, decimals }) => Number(officialLevel(figure('price'), decimals))],
    ['total', 'number', ({ figure }) => figure('total')],
    ['net', 'number', ({ figure }) => figure('net')],
    ['value', 'number', ({ figure }) => figure('value')],
    ['divisor', 'number', ({ figure }) => figure('divisor')],
    ['back_tested', 'boolean', ({ publication }) => publication.backTested],
    ['restated', 'boolean', ({ publication }) => publication.manifest.supersedes !== null],
  ]);
}

async function closing(productDay: ProductDay): Promise<ProductTable> {
  const { published, place, request } = productDay;
  const names = await identity(productDay, productDay.day);
  const state = await productDay.replay.stateAfter(published, place);
  return tableOf(constituentsOf(state, productDay.indexIn(published[place])), [
    ...heading(productDay),
    ...names,
    ...position(state, request.index),
    ['carried', 'boolean', ({ carried }) => carried],
  ]);
}

/** The next day's members and index shares, at this day's closes adjusted for that day's actions. */
async function opening(productDay: ProductDay): Promise<ProductTable> {
  const { place, request, day } = productDay;
  const chain = (await productDay.chainThrough(day + LONGEST_GAP_DAYS)).slice(0, place + 2);
  const next = chain.at(place + 1);
  if (!next) throw new Refusal('not-found', `${request.index} does not open again after ${formatDay(day)}.`);
  const names = await identity(productDay, next.day);
  const { state: closed, opening: quotes } = await productDay.replay.calculate(chain, place + 1);
  const state = closed.fork();
  state.market.close.set(quotes.closes);
  state.market.rates = quotes.rates;
  state.departures = state.departures.map((gone) => ({ ...gone, close: gone.opening }));
  return tableOf(constituentsOf(state, productDay.indexIn(next)), [
    ...heading(productDay),
    ['opens', 'text', () => formatDay(next.day)],
    ...names,
    ...position(state, request.index),
  ]);
}

async function changes(productDay: ProductDay, from?: Day): Promise<ProductTable> {
  return tableOf(await changesSince(productDay, from), [
    ...heading(productDay),
    ['effective', 'text', ({ effective }) => effective],
    ['preliminary', 'boolean', ({ preliminary }) => preliminary],
    ...(await identity(productDay, productDay.day)),
    ['event', 'text', ({ event }) => event],
    ['description', 'text', ({ description }) => description],
    ['id', 'text', ({ id }) => id],
    ['status', 'text', ({ status }) => status],
    ['ex_date', 'text', ({ exDate }) => exDate],
    ['index_shares_before', 'number', ({ sharesBefore }) => sharesBefore],
    ['index_shares_after', 'number', ({ sharesAfter }) => sharesAfter],
    ...VARIANTS.map((variant): ProductColumn<IndexChange> => [
      `${variant}_points`,
      'number',
      ({ points }) => points?.[variant],
    ]),
  ]);
}

/** The index as it would be if its coming review took effect at this day's closes. */
async function proForma(productDay: ProductDay): Promise<ProductTable> {
  const { published, place, day } = productDay;
  const review = await comingReviewOf(productDay);
  const index = productDay.indexIn(published[place]);
  const present = new Map(
    constituentsOf(await productDay.replay.stateAfter(published, place), index).map((line) => [line.security, line]),
  );
  const state = await stateAfterReview(productDay, review);
  const coming = new Map(constituentsOf(state, index).map((line) => [line.security, line]));
  const rows = [...new Map([...present, ...coming]).values()].sort((a, b) => compareText(a.security, b.security));
  return tableOf(rows, [
    ...heading(productDay),
    ['review', 'text', () => review.id],
    ['after_close', 'text', () => review.dates.afterClose],
    ['preliminary', 'boolean', () => true],
    ...(await identity(productDay, day)),
    ['change', 'text', ({ security }) => (!coming.has(security) ? 'delete' : present.has(security) ? 'keep' : 'add')],
    ['currency', 'text', ({ currency }) => currency],
    ['close', 'number', ({ close }) => close],
    ['index_shares', 'number', ({ security }) => coming.get(security)?.shares ?? 0],
    ['weight', 'number', ({ security }) => coming.get(security)?.weight ?? 0],
    ['present_index_shares', 'number', ({ security }) => present.get(security)?.shares ?? 0],
    ['present_weight', 'number', ({ security }) => present.get(security)?.weight ?? 0],
  ]);
}

const MAKERS: Readonly<Record<Product, (productDay: ProductDay, from?: Day) => Promise<ProductTable>>> = {
  levels,
  closing,
  opening,
  changes,
  'pro-forma': proForma,
};

/** A product for the productDay's day. `from` is the first day of the levels, or of the changes that have taken effect. */
export async function productOf(product: Product, productDay: ProductDay, from?: Day): Promise<ProductTable> {
  const { columns, rows } = await MAKERS[product](productDay, from);
  if (productDay.request.record.ledger.mode !== 'sandbox') return { columns, rows };
  return { columns: [...columns, { name: 'sandbox', type: 'boolean' }], rows: rows.map((row) => [...row, true]) };
}
