import { parseDay } from '../../src/domain/base/calendar/day.js';
import { noticeAsHtml, noticeAsMarkdown } from '../../src/domain/workflows/notices/notice-rendering.js';
import { JudgementReader } from '../../src/models/judgement-reader.js';
import { TestLedger } from '../support/test-ledger.js';

test('a judgement counts from its confirmation by a second person until its last day', async () => {
  const ledger = await TestLedger.sandbox({ now: '2024-03-01T09:00:00Z' });
  const as = (account) => ledger.api.with({ as: account, now: '2024-03-01T10:00:00Z' });
  const terms = { kind: 'halt', subject: 'A', what: 'Keep it', why: 'Talks go on', until: '2024-03-08' };
  const covers = async (date) => {
    const judgements = await ledger.application.nest.get(JudgementReader).at(await ledger.position());
    return judgements.inForce('halt', 'A', parseDay(date)) !== undefined;
  };

  const { id, position } = await as('operator').post<any>('judgements', terms);
  await expect(as('operator').post(`judgements/${id}/confirmation`)).rejects.toMatchObject({ code: 'second-person' });
  expect(await covers('2024-03-04')).toBe(false);

  await as('committee').post(`judgements/${id}/confirmation`);
  const days = ['2024-02-29', '2024-03-01', '2024-03-08', '2024-03-09'];
  expect(await Promise.all(days.map(covers))).toEqual([false, true, true, false]);
  expect(await as('auditor').get('judgements')).toMatchObject([
    { by: 'operator', confirmedBy: 'committee', status: 'confirmed' },
  ]);
  expect(await as('auditor').get('judgements', { knownAt: position })).toMatchObject([{ status: 'unconfirmed' }]);

  await as('operator').post(`judgements/${id}/withdrawal`, { reason: 'Trading resumed' });
  expect(await covers('2024-03-04')).toBe(false);
});

test("users' text stays text in a notice", () => {
  const text = '<script>a|b</script>\n# [x](y)';
  const sections = [{ heading: text, paragraphs: [text], table: { columns: ['name'], rows: [[text]] } }];
  const notice: any = { id: 'n', title: text, issuedAt: '2024-03-01T00:00:00Z', sections };
  expect(noticeAsHtml(notice, false)).not.toContain('<script');
  expect(noticeAsMarkdown(notice, true)).toContain('| \\<script\\>a\\|b\\</script\\> \\# \\[x\\](y) |');
  expect(noticeAsMarkdown(notice, true)).toContain('sandbox');
});
