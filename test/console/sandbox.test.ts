import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { CLI } from '../support/cli.js';
import { startService } from '../support/service.js';
import { csv } from '../support/tables.js';
import { TestLedger } from '../support/test-ledger.js';
import { describeInBrowser, fileOf, visit } from './browser.js';

const HOSTILE = '<script>alert(1)</script><img src=x onerror=alert(2)>';

// A and B are worth 1,000 each on Monday, so every 1 on A's close is 5 points. Tuesday's 110 should be 101.
const FILES = {
  'securities.csv': `security,name,currency,country\nA,${HOSTILE},USD,US\nB,Invented B,USD,US\nC,Invented C,USD,US\n`,
  'shares.csv': csv('date,security,shares; 2024-02-05,A,10; 2024-02-05,B,20; 2024-02-05,C,1'),
  'prices.csv': csv(`date,security,close; 2024-02-05,A,100; 2024-02-05,B,50; 2024-02-05,C,5; 2024-02-06,A,110;
    2024-02-06,B,50; 2024-02-06,C,5; 2024-02-07,A,104; 2024-02-07,B,50; 2024-02-07,C,5`),
  'pair.yaml': `{ id: pair, name: Invented Pair, currency: USD, calendar: weekdays,
    base: { date: 2024-02-05, level: 1000 }, steps: [{ id: largest, step: select, count: 2 }] }`,
};

describeInBrowser('the console of a built server, on a sandbox', () => {
  let ledger, address, user, beforeRestating;

  beforeAll(async () => {
    ledger = await TestLedger.open();
    await ledger.run(FILES);
    ({ address } = await startService('serve', ledger));
    user = await visit(address);
    await user.page.goto('/');
    await user.findsItSound();
  });

  afterEach(() => expect(user.complaints.splice(0)).toEqual([]));

  test('an error goes from its report to a restatement', async () => {
    await user.actAs('operator');
    await user.follow('Cases');
    await user.act('Report an error', { 'What is wrong': `Tuesday's close of ${HOSTILE}`, Index: 'pair' });
    await user.sees('there is no impact to show');
    beforeRestating = await ledger.position();

    await user.fill({ 'Or type the rows': 'date,security,close\n2024-02-06,A,101' });
    await user.button('Try it').click();
    // 10,000 x (1005 / 1050 - 1)
    const difference = [['2024-02-06', '1,050.0000', '1,005.0000', '−428.5714']];
    expect(await user.rowsOf('Trial: Levels that differ')).toEqual(difference);
    expect(await ledger.position()).toBe(beforeRestating);
    await user.act('Record the correction');
    expect(await user.rowsOf('Levels that differ')).toEqual(difference);
    expect((await user.rowsOf("Each fact's share in pair"))[0].slice(1, 4)).toEqual([
      '110 → 101',
      'typed-correction.csv, row 2',
      '−428.5714',
    ]);
    await user.findsItSound();

    await user.button('Decide').focus();
    await user.sees('This needs the role committee or board.');
    await user.actAs('committee');
    await user.follow('Home');
    await user.card('Waiting for me').getByRole('link', { name: 'case-1' }).click();
    await user.act('Decide', { Decision: 'restate', Reason: 'The exchange confirms 101.' });
    await user.card('Notices').getByRole('link').click();
    await user.sees('1005.00');
    await user.findsItSound();
    expect((await ledger.levels('pair'))['2024-02-06']).toBeCloseTo(1005, 9);
  });

  test('an upload is mended, imported, flagged and closed', async () => {
    await user.actAs('operator');
    await user.follow('Operations');
    const content = 'Tag;Papier;Wert\n08.02.2024;A;156,50\n08.02.2024;B;51,00\n08.02.2024;C;5,00\n';
    await user.page.getByLabel('Files to import').setInputFiles(fileOf('evening.csv', content));
    await user.page.getByRole('alert').getByText('evening.csv').waitFor();
    expect(user.complaints.splice(0)).toEqual([expect.stringContaining('status of 4')]);

    await user.fill({
      'Column “date”': 'Tag',
      'Column “security”': 'Papier',
      'Column “close”': 'Wert',
      'Order of dates': 'dmy',
    });
    await user.button('Read again').click();
    expect((await user.rowsOf('The first rows, as read'))[0]).toEqual(['2024-02-08', 'A', '156.5']);
    await user.sees('Already known');
    await user.findsItSound();
    await user.act('Import');

    await user.follow('Go on to the close.');
    expect(await user.rowsOf('Flags')).toEqual([expect.arrayContaining(['2024-02-08', 'Large move'])]);
    await user.findsItSound();
    await user.act('Accept', { Reason: 'A takeover bid.' });
    await user.act('Close the day');
    // (1,565 + 1,020) / 2
    expect((await user.rowsOf('The close that you ran'))[0].slice(0, 4)).toEqual([
      'pair',
      '1',
      '2024-02-08',
      '1,292.50',
    ]);
  });

  test('a file is filtered and mapped as it is typed, and its options are saved', async () => {
    const drop = (name, text) => user.page.getByLabel('Files to import').setInputFiles(fileOf(name, csv(text)));
    await user.actAs('operator');
    await user.follow('Operations');
    await user.fill({ 'Kind of file': 'actions' });
    await drop(
      'prices-and-dividends.csv',
      'Symbol,Date,Dividend,Stage,Class; C,2024-02-09,0.1,Pending,Equity; A,2024-02-09,1,Final,Bond',
    );
    await user.sees('2 rows in all.');
    await user.page.getByText('Mend the mapping').click();
    await user.fill({ 'Column “status”': 'Stage', 'Keep rows where': 'Class=Equity' });
    await user.sees('1 row in all.');
    expect(await user.rowsOf('The first rows, as read')).toEqual([
      ['C-dividend-2024-02-09', '2024-02-09', 'C', 'dividend', '0.1', 'announced'],
    ]);
    await user.findsItSound();
    await user.act('Save these options', { Name: 'vendor' });
    expect((await ledger.api.get('profiles/vendor')).options).toEqual({
      map: { status: 'Stage' },
      where: ['Class=Equity'],
    });

    const good = 'date,security,close; 2024-02-09,C,5';
    for (const text of [good, `${good}00`]) await ledger.import('prices', csv(text));
    await user.page.reload();
    await drop('prices.csv', good);
    await user.sees('the ledger has changed since');
    expect(await user.rowsOf('Corrections and late facts')).toEqual([['Corrected', '2024-02-09', 'C', '500', '5']]);
    await user.act('Import');

    await user.follow('Calendars');
    await user.fill({ Calendar: 'XPAR', Year: '2024' });
    await user.button('List the days').click();
    expect(await user.rowsOf('Days that differ from the usual week')).toHaveLength(6);
    await user.findsItSound();
  });

  test('an auditor goes back in time, and leaves with evidence of what was known then', async () => {
    await user.actAs('auditor');
    await user.follow('Indexes');
    await user.fill({ Search: 'pair invented' });
    await user.follow('Invented Pair');
    await user.sees('1,292.50');
    await user.fill({ 'As of': '2024-02-06', 'Known at': String(beforeRestating) });
    await user.page.keyboard.press('Enter');
    await user.sees('This is not the present.');
    await user.sees('1,050.00');
    await user.page.reload();
    await user.sees('1,050.00');

    await user.follow('Audit');
    expect((await user.rowsOf('Events'))[0][0]).toBe(String(beforeRestating));
    await user.follow('Two states');
    await user.fill({ Index: 'pair' });
    await user.button('Compare').click();
    await user.sees("B's level is −428.5714 bp from A's.");
    await user.findsItSound();

    await user.follow('Evidence and report');
    await user.fill({ Index: 'pair', From: '2024-02-05' }, user.card('Evidence file'));
    const file = await user.saves('Export the evidence');
    const checked = JSON.parse(
      execFileSync(process.execPath, [CLI, 'evidence', 'verify', file, '--format', 'json']).toString(),
    );
    expect(checked).toMatchObject({ ok: true, levels: [{ price: 1000 }, { date: '2024-02-06', price: 1050 }] });
    await user.fill({ File: file });
    await user.button('Check the file').click();
    await user.sees('The file proves pair from 2024-02-05 to 2024-02-06.');

    await user.button('Return to the present').click();
    await user.follow('Verification');
    await user.button('Verify the ledger').click();
    await user.sees('The ledger verifies through position');
    await user.findsItSound();
  });

  test('a company named <script> stays text, and its file downloads', async () => {
    await user.page.goto('/indexes/pair/constituents');
    expect((await user.rowsOf('Constituents'))[0].slice(0, 2)).toEqual(['A', HOSTILE]);
    await user.follow('Downloads');
    const row = user.page.getByRole('row', { name: 'Closing constituents' });
    expect(readFileSync(await user.saves('CSV', row), 'utf8')).toContain(HOSTILE);
    await user.page.goto('/cases/case-1');
    await user.sees(HOSTILE);
    expect(await user.page.locator('main img, main script').count()).toBe(0);
  });

  test("a review's funnel says who was dropped, and why", async () => {
    await user.page.goto('/reviews/pair.launch?security=C');
    expect((await user.rowsOf('The funnel')).map((row) => row.slice(0, 3))).toEqual([
      ['universe', '0', '3'],
      ['largest', '1', '2'],
    ]);
    expect((await user.rowsOf('Its ruling'))[0][0]).toBe('largest');
    await user.findsItSound();
  });

  test('the other pages are sound, in the dark at the width of a tablet', async () => {
    await user.page.emulateMedia({ colorScheme: 'dark' });
    await user.page.setViewportSize({ width: 800, height: 1100 });
    const parts = ['', '/constituents', '/day', '/divisor', '/reviews?security=A', '/downloads'];
    const others =
      `/ /indexes /reviews /changes /cases /cases/case-1 /events /events/7 /audit/checkpoints /audit/evidence
      /operations/actions?family=pair /operations/overrides /notices /people /account /nowhere`.split(/\s+/);
    for (const path of [...parts.map((part) => `/indexes/pair${part}`), ...others]) {
      await user.page.evaluate((to) => history.pushState(null, '', to), path);
      await user.findsItSound();
    }
  });

  test('a page that cannot be shown says why', async () => {
    await user.page.goto('/indexes/pair?asOf=2020-01-01');
    await user.page.getByRole('alert').getByText('Its first day is 2024-02-05.').waitFor();
    expect(user.complaints.splice(0)).toEqual([expect.stringContaining('status of 404')]);
  });

  test('the session is out of reach of scripts and other sites', async () => {
    expect(await user.context.cookies()).toMatchObject([{ httpOnly: true, sameSite: 'Strict' }]);
    expect((await user.context.request.post('/api/jobs/verifications', { data: {} })).status()).toBe(403);
    const policy = (await fetch(address)).headers.get('content-security-policy');
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
    for (const path of ['/api/nothing', '/assets/nothing.js', '/assets/..%2f..%2fpackage.json']) {
      expect((await fetch(address + path, { headers: { accept: 'text/html' } })).status).toBe(404);
    }
  });

  test('of ten thousand constituents, only those in sight are drawn', async () => {
    const keys = Array.from({ length: 10_000 }, (_, i) => `S${i + 1}`);
    const table = (heading, row) => [heading, ...keys.map(row)].join('\n');
    await ledger.import(
      'securities',
      table('security,name,currency,country,date', (key) => `${key},Invented,USD,US,2024-02-09`),
    );
    await ledger.run({
      'shares.csv': table('date,security,shares', (key, i) => `2024-02-09,${key},${i + 1}`),
      'prices.csv': table('date,security,close', (key) => `2024-02-09,${key},1`),
      'members.csv': table('date,index,security,change', (key) => `2024-02-09,wide,${key},add`),
      'wide.yaml':
        '{ id: wide, name: Wide, currency: USD, calendar: weekdays, base: { date: 2024-02-09, level: 1 }, members: listed }',
    });
    await user.page.goto('/indexes/wide/constituents');
    await user.sees('10,000 rows');
    const drawn = await user.rowsOf('Constituents');
    expect([drawn[0][0], drawn.length < 60]).toEqual(['S10000', true]);
    await user.page.getByRole('group', { name: 'Constituents' }).press('End');
    await user.page.getByRole('link', { name: 'S1', exact: true }).waitFor();
    await user.fill({ Search: 's9999' });
    await user.sees('1 row');
  });
});
