import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { decodeDimacs, runScript } from '../../src/index.js';

const example = (name) => readFileSync(`examples/${name}.smt2`, 'utf8');
const range = (length) => Array.from({ length }, (_, i) => i);

let server: ChildProcess;
let browser: Browser;
let page: Page;
let address: string;
const strays: string[] = [];

beforeAll(async () => {
  server = spawn(process.execPath, ['web/build.mjs', '--serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  [address] = `${await once(server.stdout, 'data')}`.match(/http:\/\/127\.0\.0\.1:\d+\//);
  const executablePath = execFileSync('/bin/sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath });
  page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  page.on('pageerror', (error) => strays.push(error.message));
  page.on('console', (message) => strays.push(message.text()));
  page.on('request', (request) => request.url().startsWith(address) || strays.push(request.url()));
  await page.goto(address);
}, 60_000);

afterEach(() => expect(strays.splice(0)).toEqual([]));

afterAll(async () => {
  server?.kill();
  await browser?.close();
});

const finished = () => page.waitForSelector('#status:text("Done")');
const texts = (selector) => page.locator(selector).allTextContents();
const answers = () => texts('#comparison th + td');

async function start(script) {
  await page.getByLabel('SMT-LIB script').press('ControlOrMeta+a');
  await page.getByLabel('SMT-LIB script').evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    editor.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }, script);
  await page.keyboard.press('ControlOrMeta+Enter');
}

async function run(script) {
  await start(script);
  await finished();
}

async function choose(label, value) {
  await page.getByLabel(label, { exact: true }).selectOption(value);
  await finished();
}

test('every example is offered with its description, and a method agrees with the library or says why not', async () => {
  const names = readdirSync('examples').flatMap((file) => file.match(/^(.*)\.smt2$/)?.[1] ?? []);
  expect((await texts('#example option:not([hidden])')).sort()).toEqual(names.sort());
  for (const name of names) {
    await choose('Example', name);
    expect(example(name)).toContain(`; ${await page.textContent('#description')}\n`);
    const expected = runScript(example(name)).responses.filter((text) => /^(un)?sat$/.test(text));
    expect(await texts('#responses .answer'), name).toEqual(expected);
    const others = (await answers()).filter((answer) => answer !== expected[0]);
    expect(others.join(), name).not.toContain('sat');
    expect(await texts('#comparison .reason'), name).toHaveLength(others.length);
  }
});

test('the table, the graph and the stages follow the settings', async () => {
  await choose('Example', 'congruence');
  expect(await texts('.token-keyword')).toContain('check-sat');
  expect(await answers()).toEqual(Array(9).fill('unsat'));
  await choose('Functions', 'ackermann');
  await choose('Equality', 'direct');
  const [variables, clauses] = await texts('#comparison tr:has(th:text-is("ackermann, direct")) .figure');
  expect(await page.textContent('#stages')).toContain(`Clauses: ${variables} variables, ${clauses} clauses`);
  expect(await texts('.drawing text')).toEqual(expect.arrayContaining(['a', 'b', 'c']));
  expect(await page.locator('.drawing .edge').count()).toBe(4);

  await choose('Mode', 'lazy');
  expect(await page.textContent('#stages')).toContain('Boolean abstraction');
  expect(await page.textContent('#graph')).toContain('builds no equality graph');
  for (const label of ['Mode', 'Functions', 'Equality']) await choose(label, 'auto');
});

test("the downloaded CNF decodes CaDiCaL's answer", async () => {
  await choose('Example', 'seating');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#export')]);
  expect(download.suggestedFilename()).toBe('seating.cnf');
  const input = readFileSync(await download.path(), 'utf8');
  const { stdout } = spawnSync('cadical', { input, encoding: 'utf8' });
  expect(decodeDimacs(input, stdout)).toMatch(/^sat\n.*define-fun seat/s);
});

test('errors are marked in place, and lead there', async () => {
  await run('(declare-const p Bool)\n(assert (and p missing))\n(check-sat)\n(assert (or p');
  expect((await texts('.cm-lintRange-error'))[0]).toBe('missing');
  expect(await page.textContent('#status')).toBe('Done, with 2 errors.');
  expect(await page.textContent('#model')).toContain('there is no model');
  await page.locator('#responses .error').first().press('Enter');
  await page.keyboard.type('X');
  expect(await page.textContent('.cm-content')).toContain('p Xmissing');
  await run('(check-sat)');
  expect(await texts('.cm-lintRange-error')).toEqual([]);
});

test('a model is shown unasked, and names stay text', async () => {
  const name = '|<img src=x>|';
  await run(`(declare-sort U 0)(declare-const ${name} U)(declare-const b U)(assert (= ${name} b))(check-sat)(exit)`);
  for (const panel of ['#model', '#graph', '#stages']) expect(await page.textContent(panel)).toContain(name);
  expect(await page.locator('#output img').count()).toBe(0);
});

test('several checks run, and have no single CNF', async () => {
  await run('(declare-const p Bool)(assert p)(check-sat)\n(assert (not p))(check-sat)');
  expect(await texts('#responses .answer')).toEqual(['sat', 'unsat']);
  const why = /no single CNF: line 2 .* second check/;
  expect(await page.textContent('#comparison')).toMatch(why);
  await page.click('#export');
  await page.locator('#download', { hasText: why }).waitFor();
});

test('a refused encoding gives its reason, and spoils no other row', async () => {
  await choose('Example', 'forwarding');
  await choose('Max clauses', '100');
  const row = (name) => page.textContent(`#comparison tbody:has(th:text-is("${name}"))`);
  expect(await row('bryant, one-hot')).toMatch(/refused.*above the limit of 100/);
  for (const name of ['ackermann, direct', 'lazy']) expect(await row(name)).toContain('unsat');
  await choose('Max clauses', '1 million');
});

test('stop ends a search without end, keeps what came before, and the next run works', async () => {
  const [pigeons, holes] = [range(17), range(16)];
  const script = pigeons.flatMap((p) => [
    ...holes.map((h) => `(declare-const p${p}h${h} Bool)`),
    `(assert (or ${holes.map((h) => `p${p}h${h}`).join(' ')}))`,
    ...range(p).flatMap((q) => holes.map((h) => `(assert (not (and p${p}h${h} p${q}h${h})))`)),
  ]);
  await run('(check-sat)');
  await choose('Time limit', 'none');
  await start(`${script.join('\n')}(echo "searching")(check-sat)`);
  await page.waitForSelector('#responses :text("searching")');
  const closed = Promise.race(page.workers().map((worker) => worker.waitForEvent('close')));
  await page.getByRole('button', { name: 'Stop' }).press('Enter');
  expect(await texts('#status, #responses, #model, :focus')).toEqual([
    'Run',
    'Stopped.',
    '"searching"',
    'Not reached.',
  ]);
  await closed;
  await run('(assert false)(check-sat)');
  expect(await texts('#responses .answer')).toEqual(['unsat']);
});

test('the page fits a phone, and follows the colour scheme', async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await choose('Example', 'forwarding');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await choose('Example', 'seating');
  const isWhole = await page.locator('.drawing').evaluate((drawing: SVGSVGElement) => {
    const [ink, view] = [drawing.getBBox(), drawing.viewBox.baseVal];
    return ink.x >= view.x && ink.x + ink.width <= view.x + view.width;
  });
  expect(isWhole).toBe(true);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
});
