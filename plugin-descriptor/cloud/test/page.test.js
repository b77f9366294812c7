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
  const script = buildSync({ entryPoints: ['src/settings.js'], bundle: true, write: false, alias: { '@forge/bridge': './test/bridge-stub.js' } });
  const files = { '/': readFileSync('static/index.html'), '/settings.css': readFileSync('static/settings.css'), '/settings.js': script.outputFiles[0].text };
  server = createServer(async (request, response) => {
    if (request.url in files) {
      return response.end(files[request.url]);
    }
    const answer = await fetch(url + request.url, { method: request.method, headers: { Authorization: 'Bearer any' }, body: (await text(request)) || undefined });
    response.writeHead(answer.status).end(await answer.text());
  }).listen(0, '127.0.0.1');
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
  await page.getByLabel('Severities').fill('Blocker, Critical');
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
  assert.deepEqual([timePause, releaseWhen], [7, { fieldRate: 1e-7, testToFieldRatio: 30 }]);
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
