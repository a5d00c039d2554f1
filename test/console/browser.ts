import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { PASSWORD } from '../support/governed-ledger.js';
import { describeWithPrograms } from '../support/programs.js';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
let browser;

export function describeInBrowser(name, tests) {
  describeWithPrograms(['chromium'], name, () => {
    beforeAll(async () => {
      const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
      browser = await chromium.launch({ executablePath });
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/** One person at the console. It finds things as they would: by role, label and text. */
export async function visit(address, settings = {}) {
  const context = await browser.newContext({ baseURL: address, viewport: { width: 1280, height: 800 }, ...settings });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const complaints = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(`A script opened: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => request.url().includes(address) || complaints.push(`Loaded ${request.url()}`));

  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const user = {
    page,
    context,
    /** What the browser's own console has shown. */
    complaints,
    button,
    card: (name) => page.getByRole('region', { name, exact: true }),
    follow: (name) => page.getByRole('link', { name, exact: true }).first().click(),
    sees: (text, within = page) => within.getByText(text).first().waitFor(),

    async fill(fields, within = page) {
      for (const [label, value] of Object.entries(fields)) {
        const field = within.getByLabel(label, { exact: true });
        const kind = await field.evaluate((element) => element.type);
        if (kind === 'select-one') await field.selectOption(value);
        else await (kind === 'file' ? field.setInputFiles(value) : field.fill(value));
      }
    },

    /** Opens an action's dialog, fills it in, and sends it. */
    async act(label, fields = {}, within = page) {
      await button(label, within).first().click();
      const dialog = page.getByRole('dialog');
      await user.fill(fields, dialog);
      await button(label, dialog).click();
      await page.waitForFunction(() => !document.querySelector('dialog') || document.querySelector('[role=alert]'));
      expect(await page.getByRole('alert').allTextContents()).toEqual([]);
    },

    /** In a governed ledger. */
    async signIn(account, path) {
      // A page that is still open would send its next request without the cookie.
      await page.goto('about:blank');
      await context.clearCookies();
      await page.goto(path);
      await user.fill({ Account: account, Password: PASSWORD });
      await button('Sign in').click();
      await page.locator('.frame').waitFor();
    },

    /** In a sandbox. */
    async actAs(account) {
      await page.locator('.frame, .door').waitFor();
      if (await page.locator('.door').count()) await button(account).click();
      else await user.fill({ 'Acting as': account });
      await page.getByRole('link', { name: `My account (${account.replace(/-\d$/, '')})` }).waitFor();
      await page.waitForFunction((wanted) => document.querySelector<any>('.account select')?.value === wanted, account);
    },

    async rowsOf(table) {
      const rows = page.getByRole('table', { name: table, exact: true }).locator('tbody tr:not(.gap)');
      await rows.first().waitFor();
      return rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.innerText)));
    },

    async saves(label, within = page) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(label, within).first().click()]);
      return download.path();
    },

    /** Once the page has loaded: it shows no failure, fits its window, and axe finds nothing serious in it. */
    async findsItSound() {
      await page.locator('h1').waitFor();
      await page.waitForFunction(() => !document.querySelector('.loading'));
      await page.evaluate(`if (!window.axe) { ${AXE} }`);
      const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
      expect({
        at: page.url(),
        serious: violations.flatMap(({ impact, id, nodes }) =>
          /serious|critical/.test(impact) ? `${id}: ${nodes[0].html}` : [],
        ),
        failures: await page.getByRole('alert').allTextContents(),
        overflow: await page.evaluate(() => Math.max(0, document.documentElement.scrollWidth - innerWidth)),
      }).toEqual({ at: page.url(), serious: [], failures: [], overflow: 0 });
    },
  };
  return user;
}

export function fileOf(name, content) {
  return { name, mimeType: 'text/csv', buffer: Buffer.from(content) };
}
