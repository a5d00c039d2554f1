import { buffer } from 'node:stream/consumers';
import { checkEvidence } from '../../src/domain/workflows/evidence/check-evidence.js';
import { PRODUCTS } from '../../src/domain/workflows/products/product-table.js';
import { near } from '../review/market.js';
import { csv, expectSameLevels } from '../support/tables.js';
import { DAYS, DOUBLE, seriesFile, strategyLedger } from './strategy-ledger.js';

/** The levels of `double` and `mix` for some levels of `pair`, and the interest of each day. */
function expected(pair, interest = [1e-4, 1e-4, 1e-4, 1e-4]) {
  const double = [1000];
  for (let i = 1; i < pair.length; i++)
    double.push(double[i - 1] * (1 + 2 * (pair[i] / pair[i - 1] - 1) - interest[i - 1]));
  const dated = (levels) => Object.fromEntries(levels.map((level, i) => [DAYS[i], level]));
  return { double: dated(double), mix: dated(double.map((level) => 500 + level / 2)) };
}

describe('strategies in a governed ledger', () => {
  let ledger, as, closed;
  beforeAll(async () => ({ ledger, as, closed } = await strategyLedger()));

  async function expectLevels(levels, query = {}) {
    for (const id of ['double', 'mix']) expectSameLevels(await ledger.levels(id, query), levels[id]);
  }

  async function restate(id, request = {}) {
    const shown = await as('committee').get(`cases/${id}`);
    await as('committee').post(`cases/${id}/decision`, { remedy: 'restate', reason: 'It was wrong', ...request });
    return shown;
  }

  test('they are approved with a back-test, and close after their underlyings in one command', async () => {
    expect(closed.families.map(({ family, days, status }) => [family, days, status])).toEqual(
      ['pair', 'double', 'mix'].map((id) => [id, 4, 'closed']),
    );
    for (const variant of ['price', 'net']) await expectLevels(expected([1000, 1050, 1100, 1100]), { variant });
    const { publication, strategy, members } = await ledger.state('double');
    expect([strategy, members]).toEqual([{ kind: 'leverage', underlyings: ['pair (price)'] }, 0]);
    const { digest } = await ledger.state('pair');
    expect(publication.manifest.underlyings).toEqual([{ index: 'pair', family: 'pair', date: DAYS[3], digest }]);
  });

  test('a day is explained term by term, with the row that gave the rate', async () => {
    expect(await ledger.api.get('indexes/double/explanation', { asOf: DAYS[1] })).toMatchObject({
      ...{ previousLevel: 1000, level: near(1099.9), totals: { price: near(99.9) }, rounding: near(0) },
      strategy: [
        { term: 'underlying', opening: 1000, close: 1050, exposure: 2, points: near(100) },
        { term: 'cash', rate: 0.036, days: 1, exposure: -1, points: near(-0.1), from: { file: 'series.csv', row: 2 } },
      ],
    });
  });

  test("a day's rate is not late when it comes after that day's close", async () => {
    expect(await ledger.import('series', seriesFile('overnight', [null, null, null, 0.036]))).toMatchObject({
      case: null,
    });
    expect(await ledger.import('series', seriesFile('unread', [1, 2]))).toMatchObject({ case: null });
  });

  test("a case about an underlying's price shows them in its impact, and restates them", async () => {
    const { case: id, position } = await ledger.import('prices', csv(`date,security,close;${DAYS[2]},A,114`));
    const [wrong, right] = [1100, 1070].map((level) => expected([1000, 1050, level, 1100]));
    await expectLevels(wrong);
    await expectLevels(right, { view: 'corrected' });
    const { impact } = await restate(id);
    for (const index of ['double', 'mix']) {
      const [published, corrected] = [wrong, right].map((levels) => near(levels[index][DAYS[2]], 9));
      expect(impact).toContainEqual(
        expect.objectContaining({ index, variant: 'price', date: DAYS[2], published, corrected }),
      );
    }
    await expectLevels(right);
    await expectLevels(wrong, { knownAt: position });
  });

  test('a corrected rate opens a case for its readers, which reaches the strategies on those', async () => {
    const { case: id } = await ledger.import('series', seriesFile('overnight', [null, 0.36]));
    const right = expected([1000, 1050, 1070, 1100], [1e-4, 1e-3, 1e-4]);
    await expectLevels(right, { view: 'corrected' });
    const { verdicts, impact } = await restate(id, { rerunReviews: true });
    expect(verdicts).toMatchObject([{ family: 'double', date: DAYS[2], differenceBp: near(9, 6) }]);
    expect(new Set(impact.map(({ index }) => index))).toEqual(new Set(['double', 'mix']));
    await expectLevels(right);
  });

  test('they are held while their underlying is, and on a series that looks wrong', async () => {
    await ledger.import('prices', csv(`date,security,close;${DAYS[4]},A,240;${DAYS[4]},B,100`));
    await ledger.import('series', seriesFile('bonds', [null, null, null, null, 5000]));
    const statuses = async () => (await ledger.closeThrough()).families.map(({ status, reason }) => [status, reason]);
    expect(await statuses()).toEqual([
      ['held', expect.anything()],
      ['held', `its underlying, pair, has not closed ${DAYS[4]}`],
      ['held', `its underlying, double, has not closed ${DAYS[4]}`],
    ]);
    await ledger.import('prices', csv(`date,security,close;${DAYS[4]},A,121`));
    expect((await statuses())[2]).toEqual(['held', expect.stringContaining('bonds')]);
    await ledger.import('series', seriesFile('bonds', [null, null, null, null, 50]));
    await ledger.closeThrough();
    await expectLevels(expected([1000, 1050, 1070, 1100, 1105], [1e-4, 1e-3, 1e-4, 1e-4]));
  });

  test("a change's impact replays the strategy, and those on it", async () => {
    const propose = (content) =>
      as('secretary').post('changes', { topic: 'construction', effective: '2024-09-02', reason: 'More' }, [
        { name: 'a.yaml', content },
      ]);
    const { id } = await propose(DOUBLE.replace('factor: 2', 'factor: 3'));
    const { impact } = await as('secretary').get(`changes/${id}`);
    expect(impact.levels[1]).toEqual({ date: DAYS[1], current: near(1099.9, 9), draft: near(1149.8, 9) });
    expect(impact.derived).toMatchObject([{ index: 'mix' }]);
    expect(impact.derived[0].levels[1]).toEqual({ date: DAYS[1], current: near(1049.95, 9), draft: near(1074.9, 9) });
    await expect(propose(DOUBLE.replace('index: pair', 'index: mix'))).rejects.toThrow('may not form a cycle');
    await expect(propose(DOUBLE.replace(/strategy.*/, 'members: listed'))).rejects.toThrow(
      'cannot become an index of members',
    );
  });

  test('they verify, and their evidence and files are exported', async () => {
    expect(await as('auditor').post('verifications')).toMatchObject({ ok: true, problems: [] });
    const file = await as('auditor').download('indexes/mix/evidence', { from: DAYS[2], to: DAYS[4] });
    const { problems, levels } = await checkEvidence([await buffer(file.body)] as any);
    expect(problems).toEqual([]);
    const published = await ledger.levels('mix');
    expect(levels.map(({ price }) => price)).toEqual(DAYS.slice(2).map((date) => published[date]));
    for (const product of PRODUCTS.filter((one) => one !== 'pro-forma')) {
      const { body } = await ledger.api.download(`indexes/mix/files/${product}`);
      const text = (await buffer(body)).toString();
      expect([product, text.includes(published[DAYS[4]].toFixed(2).slice(0, 5))]).toEqual([
        product,
        product === 'levels',
      ]);
    }
  });
});
