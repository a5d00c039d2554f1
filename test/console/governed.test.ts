import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { describeInBrowser, visit } from './browser.js';

const DOCUMENT = `{ id: top, name: Invented Top, class: standard, currency: USD, calendar: weekdays,
  base: { date: 2024-01-02, level: 1000 }, reviews: [{ months: 1, cutOff: { day: 3 }, afterClose: { day: 3 } }],
  steps: [{ id: largest, step: select, count: 2 }] }`;

// In this process, since a consultation needs a clock that can be moved on by a month.
describeInBrowser('the console of a governed ledger', () => {
  let governed, user;

  beforeAll(async () => {
    governed = await governedLedger('2024-01-05T09:00:00Z');
    const { ledger, launch } = governed;
    await ledger.import('securities', csv('security,name,currency,country; A,A,USD,US; B,B,USD,US; C,C,USD,US'));
    await ledger.import('shares', csv('date,security,shares; 2024-01-02,A,5; 2024-01-02,B,3; 2024-01-02,C,2'));
    const closes = ['02', '03', '04'].flatMap((day) => ['A', 'B', 'C'].map((key) => `2024-01-${day},${key},10`));
    await ledger.import('prices', ['date,security,close', ...closes].join('\n'));
    await launch(DOCUMENT);
    await ledger.closeThrough();
    user = await visit(await ledger.application.listen(0, '127.0.0.1'));
  });

  afterEach(() => expect(user.complaints.splice(0)).toEqual([]));

  test('a review waits for a second person, who signs it off from the home page', async () => {
    await user.signIn('committee', '/');
    for (const review of ['top.launch', 'top.review-2024-01']) {
      await user.card('Waiting for me').getByRole('link', { name: review }).click();
      await user.act('Sign off', { Comment: 'Checked.' });
      await governed.ledger.closeThrough();
      await user.page.goto('/');
    }
    await user.sees('Nothing is waiting for you.');
    expect(Object.keys(await governed.ledger.levels('top'))).toHaveLength(3);
  });

  test('a held close says so and links to its flag, which shows the override that waits', async () => {
    const { ledger } = governed;
    const { id } = await ledger.import('prices', csv('date,A,B,C; 2024-01-05,20,10,10'));
    await user.signIn('operator', '/operations/close');
    await user.act('Close the day');
    await user.sees('top is held. Nothing was published.');
    await user.follow('Go to the flag.');
    expect(await user.page.locator(':target').innerText()).toBe('2024-01-05');
    await user.act('Override', { Value: '10', Reason: 'Sent twice over.' });
    await user.sees('waits for a second person', user.card('Flags'));
    await user.findsItSound();
    await ledger.api.post('retractions', { import: id, reason: 'The price was wrong' });
  });

  test('a change goes from its proposal to its notice', async () => {
    await user.signIn('secretary', '/changes');
    await user.button('Propose a change').click();
    await user.fill({ 'Start from': 'top' });
    await user.sees('It is a valid version of top.');
    const text = await user.page.getByLabel('Methodology, as YAML').inputValue();
    await user.fill({ 'Methodology, as YAML': text.replace('count: 2', 'count: many') });
    const line = text.split('\n').findIndex((one) => one.includes('count: 2')) + 1;
    await user.button(`Go to line ${line}`).waitFor();
    await user.sees('Mend the document first.');
    await user.fill({ 'Methodology, as YAML': text.replace('count: 2', 'count: 3') });
    expect(await user.rowsOf('Differences')).toEqual([['steps[largest].count', '2', '3']]);
    await user.findsItSound();
    await user.fill({ Topic: 'construction', Effective: '2024-06-03', Reason: 'Two members are too few.' });
    await user.button('Propose').click();
    await user.card('The route').waitFor();
    const change = new URL(user.page.url()).pathname;
    // C is 2 of 10 shares: 20% is bought, and as much sold.
    await user.sees('40.00%', user.card('Impact'));

    const advise = async () => {
      await user.signIn('advisor', change);
      await user.act('Give advice', { Opinion: 'for', Comment: 'Three is better.' });
    };
    const vote = async () => {
      for (const member of ['board-1', 'board-2']) {
        await user.signIn(member, change);
        await user.act('Vote', { 'Your vote': 'for' });
      }
    };
    await advise();
    await user.signIn('secretary', change);
    await user.act('Draft the consultation', {
      Questions: 'Is three enough?\nIs June too soon?',
      Audience: 'All users',
    });
    await vote();

    await user.signIn('subscriber', '/');
    expect(await user.page.getByRole('navigation').getByRole('link').allTextContents()).toEqual([
      'Home',
      'Indexes',
      'Notices',
    ]);
    await user.act('Respond', {
      Respondent: 'An invented fund',
      'Contact details': 'fund@example.com',
      'Answer 1': 'Barely.',
    });
    await user.findsItSound();

    governed.clock.set('2024-02-12T09:00:00Z');
    await user.signIn('secretary', change);
    await user.sees('Barely.');
    await user.act('Publish the summary', { Summary: 'One fund agreed.' });
    await advise();
    await vote();
    await user.sees('Approved', user.card('The proposal'));
    await user.findsItSound();

    await user
      .card('Notices')
      .getByRole('link', { name: /^Change to/ })
      .click();
    await user.sees('effective 2024-06-03');
    await user.sees('Two members are too few.');
  });

  test('signing out asks for nothing that needs a session', async () => {
    await user.signIn('secretary', '/changes');
    await user.findsItSound();
    // A request is sent, and refused, only if it outruns the page's removal. So the calls are watched, not the network.
    await user.page.evaluate(() => {
      const [send, asked] = [fetch, []];
      Object.assign(window, { asked, fetch: (address, request) => (asked.push(address), send(address, request)) });
    });
    await user.button('Sign out').click();
    await user.button('Sign in').waitFor();
    expect(await user.page.evaluate('asked')).toEqual(['/api/sign-out', '/api/sign-in']);
  });
});
