// Links and storage: nothing that was typed is lost, and nothing that arrives is trusted.
import assert from 'node:assert/strict';
import { deflateSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { address, answers, choose, idle, open, openProgram, pageTest, run, shows, source, type } from './shared/page';

const OWN = '#menu optgroup[label="Your programs"] option';

/** The text of each of the user's programs, in order of the text. */
async function ownTexts(page: Page): Promise<string[]> {
  const ids = await page.locator(OWN).evaluateAll((options) => options.map((option) => option.getAttribute('value')));
  const texts = [];
  for (const id of ids) {
    await page.selectOption('#menu', id);
    texts.push(await source(page));
  }
  return texts.sort();
}

const linkTo = (json: string) => `${address()}#program=${deflateSync(json).toString('base64url')}`;

pageTest('the text outlasts a reload, an example, a link and a deletion that is undone', async (page) => {
  await open(page);
  await type(page, '"mine"');
  await page.reload();
  await answers(page, '"mine"');
  await page.selectOption('#menu', 'paper.hfl');
  assert.match(await source(page), /goal add/);
  await type(page, '"second"');
  await openProgram(page, '"theirs"');
  await type(page, '"theirs, changed"');
  await page.reload();
  await shows(page, '#editor .cm-line', '"theirs, changed"');
  await page.click('text=Delete');
  assert.equal(await page.locator(OWN).count(), 2);
  await page.click('text=Undo');
  assert.deepEqual(await ownTexts(page), ['"mine"', '"second"', '"theirs, changed"']);
});

pageTest('two tabs that change one program keep both versions', async (page) => {
  await openProgram(page, '0');
  const other = await page.context().newPage();
  await open(other);
  await shows(other, '#editor .cm-line', '0');
  await type(page, '1');
  await other.waitForFunction(() => Object.values(localStorage).some((json) => json.includes('"text":"1"')));
  await type(other, '2');
  assert.deepEqual(await ownTexts(other), ['1', '2']);
});

pageTest('when storage refuses, the page says so and keeps the text itself', async (page) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  });
  await open(page);
  await type(page, '"mine"');
  await shows(page, '#notice-storage', /will not save/);
  await page.selectOption('#menu', 'demo.hfl');
  assert.deepEqual(await ownTexts(page), ['"mine"']);
});

pageTest(
  'a link holds the program and its options, and waits to be run',
  async (page) => {
    const text = 'begin line <- readAll; write ("😀 " ^ line) end';
    await open(page);
    await type(page, text);
    await page.click('#input-box summary');
    await page.fill('#input', 'été');
    await choose(page, '-O0');
    await page.click('#share');
    const link = await page.getByLabel('Link', { exact: true }).inputValue();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);

    await page.goto('about:blank');
    await page.goto(link);
    for (const _ of ['opened', 'reloaded']) {
      await shows(page, '#problems', 'No problems');
      assert.equal(await source(page), text);
      assert.ok(await page.getByRole('radio', { name: '-O0' }).isChecked());
      for (const tab of ['steps', 'query', 'answer']) {
        await page.click(`#tab-${tab}`);
        assert.ok(await page.isVisible(`#${tab} .empty`), tab);
      }
      await page.reload();
    }
    await page.click('text=Run it');
    await answers(page, '😀 été');
    assert.equal(await page.locator(OWN).count(), 1);
  },
  { permissions: ['clipboard-read', 'clipboard-write'] },
);

pageTest('a bad link is refused, and senseless options are ignored', async (page) => {
  const whole = linkTo('{"path": "a.hfl", "text": "1 + 1"}');
  const huge = JSON.stringify({ path: 'a.hfl', text: ' '.repeat(5e6) });
  await openProgram(page, '"mine"');
  for (const link of [
    whole.slice(0, -9),
    `${whole}%`,
    linkTo('null'),
    linkTo('{"path": "../a.hfl", "text": ""}'),
    linkTo(huge),
  ]) {
    await page.goto(link);
    await shows(page, '#notice-link', /damaged or too large/);
    await page.click('#notice-link button');
    assert.equal(await source(page), '"mine"');
  }
  await page.goto(linkTo('{"path": "a.hfl", "text": "1 + 1", "seconds": "0), halt(1", "tab": "x", "input": 5}'));
  await shows(page, '#editor .cm-line', '1 + 1');
  await run(page);
  await answers(page, '2');
});

pageTest('text is never HTML, and Prolog cannot run JavaScript', async (page) => {
  const markup = '<img src=x onerror=alert(1)>';
  const options = { input: markup, over: markup, pass: markup, query: `writeln('${markup}'), js_run_script("1")` };
  await openProgram(page, `-- ${markup}\nbegin write "${markup}"; throw "${markup}" end`, options);
  await run(page);
  await answers(page, markup);
  await shows(page, '#answer .lazy .trouble', /<img/);
  await page.click('#tab-steps');
  await shows(page, '#steps .lazy', /<img/);
  await page.click('#tab-passes');
  await shows(page, '#passes', /<img/);
  await page.click('#tab-query');
  await idle(page);
  await shows(page, '#query .output', markup);
  await shows(page, '#query .trouble', /Content Security Policy/);
  await type(page, `import "${markup}"`);
  await shows(page, '#problems', /<img/);
  assert.equal(await page.locator('img[src="x"]').count(), 0);
});
