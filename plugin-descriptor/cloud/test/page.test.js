import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';

const BUGCAST = '../../bugcast';
const folder = mkdtempSync(join(tmpdir(), 'bugcast-page-'));
const bugcast = (...args) =>
  execFileSync(BUGCAST, [...args, '--config', join(folder, 'bugcast.yaml')], { env: { ...process.env, JIRA_TOKEN: 'any' }, encoding: 'utf8' });
const settings = () => JSON.parse(bugcast('settings', '--format', 'json'));
let sandbox, server, browser;

before(async () => {
  sandbox = spawn(BUGCAST, ['sandbox', '--port', '0', '--format', 'json'], { stdio: ['ignore', 'pipe', 'inherit'] });
  const { url } = JSON.parse(await once(sandbox.stdout, 'data'));
  bugcast('init', '--url', url, '--project', 'SHOP');
  const script = (name) =>
    buildSync({ entryPoints: [`src/${name}.js`], bundle: true, write: false, alias: { '@forge/bridge': './test/bridge-stub.js' } }).outputFiles[0].text;
  const files = {
    '/': readFileSync('static/index.html'),
    '/settings.css': readFileSync('static/settings.css'),
    '/settings.js': script('settings'),
    '/decisions/': readFileSync('static/decisions/index.html'),
    '/decisions/decisions.css': readFileSync('static/decisions/decisions.css'),
    '/decisions/decisions.js': script('decisions'),
  };
  server = createServer(async (request, response) => {
    if (request.url in files) {
      return response.end(files[request.url]);
    }
    const answer = await fetch(url + request.url, { method: request.method, headers: { Authorization: 'Bearer any' }, body: (await text(request)) || undefined });
    response.writeHead(answer.status).end(await answer.text());
  }).listen(0, '127.0.0.1');
  // Bugcast's commands block this process, so a connection that timed out meanwhile would be closed just as it is used again.
  server.keepAliveTimeout = 0;
  await once(server, 'listening');
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim() });
});

after(async () => {
  await browser?.close();
  server?.close();
  sandbox?.kill();
  rmSync(folder, { recursive: true });
});

async function open() {
  const page = await browser.newPage({ viewport: { width: 640, height: 520 } });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.locator('fieldset:not([disabled])').waitFor();
  return page;
}

async function save(page) {
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Saved.', { exact: true }).waitFor();
}

test('Bugcast reads what the page saves, and settings that the page does not show are kept', async () => {
  bugcast('settings', 'set', 'ignoreUsers=bot-*');
  const page = await open();

  await page.getByLabel('Time-Pause').fill('14');
  await page.getByLabel('Severities', { exact: true }).fill('Blocker, Critical');
  await page.getByLabel('A release is ready when').selectOption('foundShare');
  await page.getByLabel('Percentage found').fill('57');
  await save(page);
  await page.screenshot({ path: '../../target/settings-page.png' });

  const { timePause, severities, releaseWhen, ignoreUsers } = settings();
  assert.deepEqual([timePause, severities, releaseWhen, ignoreUsers], [14, ['Blocker', 'Critical'], { foundShare: 0.57 }, ['bot-*']]);
});

test('the page shows what is stored, and an emptied field falls back to the config file', async () => {
  bugcast('settings', 'set', 'timePause=auto', 'releaseWhen=fieldRate:1e-7,testToFieldRatio:30');
  const page = await open();
  assert.equal(await page.getByLabel('Time-Pause').inputValue(), 'auto');

  await page.getByLabel('Time-Pause').fill('');
  await save(page);

  const { timePause, releaseWhen } = settings();
  assert.deepEqual([timePause, releaseWhen], [21, { fieldRate: 1e-7, testToFieldRatio: 30 }]);
});

test('a Time-Pause that Bugcast would refuse cannot be sent', async () => {
  const page = await open();

  await page.getByLabel('Time-Pause').fill('a week');

  assert.equal(await page.locator('form').evaluate((form) => form.checkValidity()), false);
});

test('someone who may not save is told why', async () => {
  const page = await open();
  await page.route('**/properties/*', (route) => (route.request().method() === 'PUT' ? route.fulfill({ status: 403 }) : route.continue()));

  await page.getByRole('button', { name: 'Save' }).click();

  assert.match(await page.locator('.failed').textContent(), /Administer Projects/);
});

test('ship criteria are saved as Bugcast reads them, and shown again', async () => {
  bugcast('settings', 'clear');
  bugcast('settings', 'set', 'shipWhen=[{"openAtMost":0,"severities":["top"]},{"fieldRate":1e-7,"testToFieldRatio":30},{"foundShare":0.8}]');
  const page = await open();

  await page.getByRole('button', { name: 'Remove' }).last().click();
  await page.getByRole('button', { name: 'Add a criterion' }).click();
  await page.locator('#criteria select').last().selectOption('escapesAtMost');
  await page.getByLabel('Limit').last().fill('many');
  assert.equal(await page.locator('form').evaluate((form) => form.checkValidity()), false);
  await page.getByLabel('Limit').last().fill('usual');
  await page.getByLabel('Only of').last().fill('Blocker, Critical');
  await page.getByLabel('from a chance of').fill('90');
  await save(page);
  await page.screenshot({ path: '../../target/settings-page.png', fullPage: true });

  const { shipWhen, confidence } = settings();
  assert.equal(confidence, 0.9);
  assert.deepEqual(shipWhen, [
    { openAtMost: 0, severities: ['top'] },
    { fieldRate: 1e-7, testToFieldRatio: 30 },
    { escapesAtMost: 'usual', severities: ['Blocker', 'Critical'] },
  ]);
});

const property = () => `http://127.0.0.1:${server.address().port}/rest/api/3/project/SHOP/properties/bugcast.settings`;
const stored = async () => (await (await fetch(property())).json()).value;
const store = async (value) => assert.ok((await fetch(property(), { method: 'PUT', body: JSON.stringify(value) })).ok);

test('a save stores no criteria that nobody asked for', async () => {
  await store({});
  const page = await open();

  await page.getByLabel('Time-Pause').fill('14');
  await save(page);

  assert.deepEqual(await stored(), { timePause: 14 });
});

test("the default that the page offers is Bugcast's own", async () => {
  await store({});
  const { shipWhen } = settings();
  const page = await open();

  await page.getByRole('button', { name: "Start from Bugcast's default" }).click();
  await save(page);
  await page.screenshot({ path: '../../target/settings-default.png', fullPage: true });

  assert.equal((await stored()).shipWhen.length, shipWhen.length);
  assert.deepEqual(settings().shipWhen, shipWhen);
});

test('editing one criterion leaves the others as they were, also those that the page does not know', async () => {
  const others = [
    { openAtMost: 'nearUsual', severities: [] },
    { openAtMost: 3, severities: 'all' },
    { unfinishedAtMost: 0, whereKnown: true },
    { openAtMost: 0, severities: ['Critical, no workaround'] },
    { reopenedAtMost: '<b id=x>2' },
    { openAtMost: 1, component: 'Tills' },
    { escapesAtMost: 'halfUsual' },
  ];
  await store({ shipWhen: [{ escapesAtMost: 5 }, ...others] });
  const page = await open();

  await page.getByLabel('Limit').first().fill('6');
  await save(page);

  assert.deepEqual((await stored()).shipWhen, [{ escapesAtMost: 6 }, ...others]);
  assert.equal(await page.getByText('cannot edit').count(), 3);
  assert.equal(await page.locator('#x').count(), 0);
});

test('nearUsual, all and whereKnown can be entered and taken back', async () => {
  await store({ shipWhen: [{ openAtMost: 5 }, { unfinishedAtMost: 2 }] });
  const page = await open();

  await page.getByLabel('Limit').first().fill('nearUsual');
  await page.getByLabel('Only of').first().fill('all');
  await page.getByRole('checkbox').check();
  await save(page);
  assert.deepEqual(settings().shipWhen, [{ openAtMost: 'nearUsual', severities: ['all'] }, { unfinishedAtMost: 2, whereKnown: true }]);

  await page.getByLabel('Limit').first().fill('5');
  await page.getByLabel('Only of').first().fill('');
  await page.getByRole('checkbox').uncheck();
  await save(page);
  assert.deepEqual((await stored()).shipWhen, [{ openAtMost: 5 }, { unfinishedAtMost: 2 }]);
});

test('a save keeps every setting that was not edited, also one that changed while the page was open', async () => {
  const before = { severities: ['Critical, no workaround'], releaseWhen: { quietDays: 9 }, later: { kept: [1] } };
  await store(before);
  const page = await open();
  const meanwhile = {
    ...before,
    accepted: [{ bug: 'SHOP-1', release: '2.4', by: 'QA lead', why: 'Only on the old tills' }],
    shipWhen: [{ openAtMost: 0 }],
  };
  await store(meanwhile);

  await page.getByLabel('Time-Pause').fill('14');
  await save(page);

  assert.deepEqual(await stored(), { ...meanwhile, timePause: 14 });
});

async function openDecisions(prepare = async () => {}) {
  const page = await browser.newPage({ viewport: { width: 640, height: 420 } });
  await prepare(page);
  await page.goto(`http://127.0.0.1:${server.address().port}/decisions/`);
  await page.getByText('Loading...').waitFor({ state: 'hidden' });
  return page;
}

test('the project page shows the decision that a run published, and none for a release that has shipped', async () => {
  bugcast('settings', 'clear');
  assert.match(await (await openDecisions()).locator('#message').textContent(), /No release/);
  bugcast('settings', 'set', 'releases=2.3,2.4', 'shipWhen=[{"escapesAtMost":0}]');
  const { decision } = bugcast('run', '--format', 'json').trim().split('\n').map(JSON.parse).at(-1);

  const page = await openDecisions();
  await page.screenshot({ path: '../../target/decisions-page.png' });

  assert.deepEqual(await page.locator('h2').allTextContents(), ['Hold 2.4']);
  assert.equal(await page.locator('.steps').textContent(), decision.toSettle);
  assert.deepEqual((await page.locator('.checks li').allTextContents()).map((line) => line.slice(2)), decision.checks.map(({ label, text }) => `${label}: ${text}`));
  assert.equal(await page.getByText('Accepted risks').isVisible(), false);
  assert.match(await page.locator('.figures').textContent(), /^Long-term forecast: .*bugs/);
  await page.getByRole('button', { name: /Open SHOP-/ }).click();
  assert.match(await page.title(), /^\/browse\/SHOP-\d+$/);
});

test('the worst decision comes first, an old one says so, and a name stays text', async () => {
  const none = { p10: 0, p50: 0, p90: 0 };
  const forecast = (release, verdict, asOf) => ({ release, asOf, decision: { verdict, date: asOf, escapes: none } });
  const today = new Date().toISOString().slice(0, 10);
  const values = [forecast('1', 'ship', '2020-01-01'), forecast('<b id=x>2', 'hold', today)];

  const page = await openDecisions((opened) => opened.route('**/bugcast.forecast', (route) => route.fulfill({ json: { value: values.shift() } })));

  assert.deepEqual(await page.locator('h2').allTextContents(), ['Hold <b id=x>2', 'Ship 1']);
  assert.match(await page.locator('.stale .age').textContent(), /Out of date/);
});

test('a risk that was accepted and published is shown with who and why, as text', async () => {
  const published = () => bugcast('run', '--format', 'json').trim().split('\n').map(JSON.parse).at(-1).decision;
  bugcast('settings', 'set', 'shipWhen=[{"openAtMost":0,"severities":"all"}]');
  const [{ key, severity }] = published().blocking;
  const why = 'Only with <img id=x src=x> & "old" tills';
  bugcast('accept', key, '--release', '2.4', '--by', '<b id=x>QA lead', '--why', why);
  published();

  const page = await openDecisions();
  await page.screenshot({ path: '../../target/decisions-accepted.png', fullPage: true });

  assert.deepEqual(await page.locator('.accepted li').allInnerTexts(), [`${key} (${severity}), accepted by <b id=x>QA lead: ${why}`]);
  assert.equal(await page.getByText('Accepted risks').isVisible(), true);
  assert.equal(await page.locator('#x').count(), 0);
});

test('an acceptance needs no severity, and a damaged list hides no verdict', async () => {
  const forecast = (release, accepted) => ({ release, asOf: '2020-01-01', decision: { verdict: 'ship', accepted } });
  const values = [forecast('1', [null, { key: 'SHOP-7', severity: null, by: 'QA lead', why: 'Rare' }]), forecast('2', 'none')];

  const page = await openDecisions((opened) => opened.route('**/bugcast.forecast', (route) => route.fulfill({ json: { value: values.shift() } })));

  assert.deepEqual((await page.locator('h2').allTextContents()).sort(), ['Ship 1', 'Ship 2']);
  assert.deepEqual(await page.locator('.accepted li').allTextContents(), ['SHOP-7, accepted by QA lead: Rare']);
});
