// Runs that do not end well. Each gets a plain message, and the page goes on working.
import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { answers, idle, openProgram, pageTest, run, shows, type } from './shared/page';

const ENDLESS = 'spin n = if n < 0 then 0 else spin ((n + 1) mod 9)\n';

async function stillWorks(page: Page) {
  await page.click('#tab-answer');
  await run(page, '6 * 7');
  await answers(page, '42');
}

pageTest('Stop ends an endless run, and keeps what it wrote', async (page) => {
  await openProgram(page, `${ENDLESS}begin print 1; print (spin 0) end`, { seconds: 600, query: 'repeat, fail' });
  await page.click('#run');
  await answers(page, '1');
  await page.click('#stop');
  await shows(page, '#answer .trouble', 'Stopped.');
  await shows(page, '#answer .state', 'stopped\nstopped');
  await answers(page, '1');
  await page.click('#tab-query');
  await shows(page, '.exports li', /spin/);
  await page.keyboard.press('Control+.');
  await shows(page, '#query .trouble', 'Stopped.');
  await stillWorks(page);
});

pageTest('a run that is out of time still reports what it was doing', async (page) => {
  await openProgram(page, `${ENDLESS}first x y = x\nfirst 1 (spin 0)`, { seconds: 2, query: 'repeat, fail' });
  await run(page);
  await answers(page, '', '1');
  await shows(page, '#answer .strict .trouble', 'It had not ended after 2 s.');
  await shows(page, 'table[aria-label="Calls"] tr:has(th:text-matches("^spin")) td.strict', /^[\d,]+\+$/);
  await page.click('#tab-query');
  await shows(page, '#query .trouble', 'It had not ended after 2 s.');
});

pageTest('running out of memory', async (page) => {
  await openProgram(page, 'grow s = if size s < 0 then 0 else 1 + grow (s ^ s)\ngrow "ab"', { seconds: 60 });
  await run(page);
  await shows(page, '#answer .state', 'out of memory\nout of memory');
  await shows(page, '#answer .strict .trouble', /more than the 256 MB/);
  await stillWorks(page);
});

pageTest('endless output is cut', async (page) => {
  const line = 'x'.repeat(999);
  await openProgram(page, `again () = begin write "${line}\\n"; again () end\nagain ()`, { seconds: 2 });
  await run(page);
  await shows(page, '#answer .lazy .note', /^Only the first 100,000 of [\d,]+ bytes are shown\.\nIt had not ended/);
  assert.equal((await page.textContent('#answer .lazy .output'))?.length, 99_999);
  await stillWorks(page);
});

pageTest('input that is nested too deeply', async (page) => {
  const nested = (depth: number) => `${'(1 + '.repeat(depth)}0${')'.repeat(depth)}`;
  await openProgram(page, nested(200));
  await run(page);
  await answers(page, '200');
  await run(page, nested(10_000));
  await shows(page, '#answer', /nested too deeply/);
  await shows(page, '#problems', /nested too deeply/);
  await page.click('#tab-steps');
  await shows(page, '#steps', /nested too deeply/);
  await type(page, '1');
  await page.click('#tab-query');
  await idle(page);
  await page.getByLabel('Prolog query').fill(`X = ${'f('.repeat(50_000)}a${')'.repeat(50_000)}`);
  await run(page);
  await shows(page, '#query .result', /nested too deeply/);
  await stillWorks(page);
});
