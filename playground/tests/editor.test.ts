// The editor, and the page as a whole: colours, errors, types, themes, a phone, the keyboard.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import { downloadBytes } from '../tools/shared/server';
import { answers, choose, idle, open, openProgram, pageTest, run, shows, source, type } from './shared/page';

async function hoverOver(page: Page, line: number, column: number) {
  const place = page.locator('#editor .cm-line').nth(line - 1);
  const character = await page.evaluate(() => {
    const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    const { fontSize, fontFamily } = getComputedStyle(document.querySelector('.cm-line') as Element);
    ruler.font = `${fontSize} ${fontFamily}`;
    return ruler.measureText('x').width;
  });
  await page.mouse.move(0, 0); // an earlier tip may be in the way
  await place.hover({ position: { x: 6 + (column - 0.5) * character, y: 10 } });
}

test('the download is under 3 MB compressed', () => {
  const { compressed } = downloadBytes();
  assert.ok(compressed > 1e6 && compressed < 3e6, `${compressed} bytes`);
});

pageTest('HFL is coloured, checked as it is typed, and tells its types', async (page) => {
  await openProgram(page, 'letter {- a {- b -} c -} = let x\' = \'"\' in "-- no" -- yes');
  await shows(page, '#editor .token-comment', '{- a {- b -} c -}\n-- yes');
  await shows(page, '#editor .token-keyword', 'let\nin');
  await shows(page, '#editor .token-string', '\'"\'\n"-- no"');

  await type(page, 'size xs = length xs\n("😀", size missing)');
  await shows(page, '.cm-lintRange-error', 'missing');
  await shows(page, '#problems', /^1 error: .*missing/);
  await page.hover('.cm-lintRange-error');
  await shows(page, '.cm-diagnostic', /missing/);

  await type(page, 'pair x = (x, "a")\npair 1.5');
  await shows(page, '#problems', 'No problems');
  await shows(page, '.cm-lintRange', '');
  await hoverOver(page, 2, 2);
  await shows(page, '.type-tip', /^pair : real -> real [*×] string$/);
  await hoverOver(page, 1, 11);
  await shows(page, '.type-tip', "x : 'a");
  await page.keyboard.press('Home');
  await shows(page, '#type', /^pair : real/);

  await type(page, 'take 2 (from 1)');
  await shows(page, '#problems', /^1 warning: in strict mode/);
});

pageTest('so is FOPL', async (page) => {
  await openProgram(page, 'Function twice :: INT -> INT\n  twice n = n + n\nEnd\ntwice 2');
  await shows(page, '#problems', /error/);
  await choose(page, 'FOPL');
  await shows(page, '#problems', 'No problems');
  await shows(page, '#editor .token-keyword', 'Function\nEnd');
  await hoverOver(page, 4, 2);
  await shows(page, '.type-tip', 'twice : INT -> INT');
  await type(page, '1 + nothing');
  await shows(page, '.cm-lintRange-error', 'nothing');
});

pageTest(
  'the colours follow the system, unless they are chosen',
  async (page) => {
    const isDark = async () =>
      Number((await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).match(/\d+/)) < 128;
    await openProgram(page, '1');
    assert.equal(await isDark(), true);
    await page.selectOption('#theme', 'light');
    await page.reload();
    assert.equal(await isDark(), false);
  },
  { colorScheme: 'dark' },
);

pageTest(
  'on a phone nothing sticks out sideways',
  async (page) => {
    await open(page);
    await page.selectOption('#menu', 'fopl/queue.fopl');
    for (const tab of ['answer', 'steps', 'passes', 'query', 'laws']) {
      await page.tap(`#tab-${tab}`);
      await idle(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, tab);
    }
    await page.evaluate(() => scrollTo(0, 10_000));
    assert.ok(((await page.locator('#run').boundingBox())?.y ?? -1) >= 0, 'Run stays in sight');
  },
  { viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true },
);

pageTest('the keyboard is enough', async (page) => {
  const tabTo = async (selector: string) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press('Tab');
    }
  };
  await open(page);
  await tabTo('#menu');
  await page.keyboard.press('ArrowDown');
  await shows(page, '.file .name', 'demo.hfl');
  await tabTo('#editor .cm-content');
  await page.keyboard.press('Control+a');
  await page.keyboard.type('(1 + 2) * 7');
  await page.keyboard.press('Control+Enter');
  await answers(page, '21');
  await tabTo('#tab-answer');
  assert.equal(await source(page), '(1 + 2) * 7');
  await page.keyboard.press('ArrowRight');
  await shows(page, '.counter', '0 of 2');
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await shows(page, '#steps .strict li:last-child .expression', '3 * 7');
});

pageTest('a part that cannot be fetched is named, and is tried again', async (page) => {
  await page.route('**/swipl-web.data', (route) => route.abort());
  await open(page);
  await shows(page, '#answer .trouble', /swipl-web\.data, could not be fetched/);
  await page.unrouteAll();
  await run(page);
  await answers(page, '[3, 4, 5, 4, 5, 6]');
});
