// What stands beside the editor.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { answers, choose, idle, open, openProgram, pageTest, run, shows, type } from './shared/page';

pageTest("the paper's example comes first, and answers unasked", async (page) => {
  await open(page);
  await shows(page, '#menu optgroup:first-child option:first-child', "The paper's example");
  await answers(page, '[3, 4, 5, 4, 5, 6]');
  await shows(page, '.verdict', /^The modes agree\./);
  // Two lists of three elements, and their ends.
  await shows(page, 'table[aria-label="Calls"] tr:has(th:text-matches("^map")) td', '8\n8\n1.00×');
  await type(page, '1');
  assert.ok(await page.isVisible('.stale-note'));
});

pageTest('a difference between the modes is explained', async (page) => {
  await openProgram(page, 'first x y = x\nfirst 1 (1 div 0)');
  await run(page);
  await answers(page, '', '1');
  await shows(page, '#answer .strict .trouble', /division by zero main\.hfl:2:/);
  await shows(page, '.verdict', /^The modes differ\..*division by zero/s);
  await page.click('#answer .strict .trouble button');
  await shows(page, '.cm-activeLine', 'first 1 (1 div 0)');

  await page.selectOption('[aria-label="Time limit of a run"]', '60');
  await run(page, 'tally total n = if n == 0 then some(total) else tally (total + n) (n - 1)\ntally 0 30000');
  await shows(page, '.verdict', /piling up thunks/);
  await shows(page, '.marked.blamed', /total/);
  assert.equal(await page.locator('.memory polyline').count(), 2);

  await run(page, '1 + "a"');
  await shows(page, '#answer .messages', /^main\.hfl:1:\d+: error/);
  await run(page, 'f x = x');
  await shows(page, '#answer', /no goal/);
});

pageTest('both runs read standard input', async (page) => {
  await open(page);
  await page.selectOption('#menu', 'frequencies.hfl');
  await page.fill('#input', 'Été été\nhiver');
  await run(page);
  await answers(page, '2 été\n1 hiver');
});

pageTest('the steps go forward and back', async (page) => {
  const current = (mode: string, part: string) => `#steps .${mode} li:last-child ${part}`;
  await openProgram(page, 'first x y = x\nfirst 1 (2 * 3)', { tab: 'steps' });
  await run(page);
  await shows(page, current('strict', 'mark'), /^\(?2 \* 3\)?$/);
  await shows(page, current('lazy', '.reason'), /first.*line 1/);
  await page.click('text=Forward');
  await shows(page, current('strict', '.expression'), 'first 1 6');
  await shows(page, current('lazy', '.expression'), '1');
  await page.click('text=Back');
  await shows(page, '#steps .expression', 'first 1 (2 * 3)\nfirst 1 (2 * 3)');

  await type(page, 'up n = up (n + 1)\nup 0');
  await shows(page, '.counter', '0 of 200');
  await page.click('text=More steps');
  await shows(page, '.counter', '0 of 800');

  await type(page, 'extern next : int -> int = "succ"\ntwice x = x + x\nnext (twice 20)');
  await page.getByLabel('Step over').fill('twice');
  await run(page);
  await shows(page, '#steps .strict .state', '2 steps');
  await page.getByRole('slider').press('End');
  await shows(page, current('strict', '.expression'), '41');
  await shows(page, current('lazy', '.expression'), '41');
});

pageTest('each pass is shown, in either mode and at either level', async (page) => {
  const code = '#passes .cm-line';
  await openProgram(page, 'export scale\nscale (factor : int) xs = map (\\x -> x * factor) xs', { tab: 'passes' });
  await choose(page, '-O0');
  await page.getByLabel('Pass', { exact: true }).selectOption('lift');
  await shows(page, code, /^scale_lambda factor x = x \* factor$/m);
  await page.getByLabel('Later pass').click();
  await shows(page, code, /\(scale_lambda, 1\)\}, degree 1/);
  await choose(page, 'lazy');
  await page.getByLabel('Pass', { exact: true }).selectOption('delay');
  await shows(page, code, /force/);
  await choose(page, 'strict');
  await choose(page, '-O1');
  await page.getByLabel('Pass', { exact: true }).selectOption('inline');
  for (await idle(page); (await page.getByLabel('Pass', { exact: true }).inputValue()) !== ''; await idle(page)) {
    await shows(page, code, /scale/);
    await page.getByLabel('Later pass').click();
  }
  await shows(page, code, /^'scale#'\(.*:-$/m);
});

pageTest('a query calls the module', async (page) => {
  const ask = async (query: string, expected: string | RegExp) => {
    await page.getByLabel('Prolog query').fill(query);
    await page.keyboard.press('Enter');
    await shows(page, '#query pre', expected);
  };
  await openProgram(page, 'double (n : int) = 2 * n', { tab: 'query' });
  await ask('member(X, [1, 2]), double(X, Y).', 'X = 1,\nY = 2 ;\nX = 2,\nY = 4.');
  await shows(page, '.exports li', 'double(+N, -Result)');
  await ask('double(2, 5)', 'false.');
  await ask('X = f(Y, _), dif(Y, "é")', 'X = f(Y, _1),\ndif(Y, "é").');
  await ask('double(a, X)', /expected/);
  await ask('double(', /Syntax error/);
  await ask('repeat', /^(true ;\n){20}% Only the first 20/);
  await page.selectOption('#menu', 'application/routes.hfl');
  await shows(page, '#query pre', /^Journey = some\(/);
});

pageTest('the laws of a FOPL program are tested', async (page) => {
  await open(page);
  assert.equal(await page.isVisible('#tab-laws'), false);
  await page.selectOption('#menu', 'fopl/mistake.fopl');
  await idle(page);
  await shows(page, '.law:has(.bad:text("BROKEN"))', /^BROKENCACHED.*q\.leave\.join\[x\] When q\.size > 0$/);
  await shows(page, '.law .good', /^(holds\n?){17}$/);
});

pageTest('the download runs in the system’s SWI-Prolog', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'hfl-playground-'));
  try {
    await openProgram(page, 'triple (n : int) = 3 * n', { path: 'sums.hfl' });
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    assert.equal(download.suggestedFilename(), 'sums.pl');
    await download.saveAs(join(folder, 'sums.pl'));
    const options = ['-f', 'none', '-g', 'triple(14, X), print(X)', '-t', 'halt', 'sums.pl'];
    assert.equal(execFileSync(process.env.SWIPL ?? 'swipl', options, { cwd: folder, encoding: 'utf8' }), '42');
    await type(page, 'triple = (');
    await page.click('#download');
    await shows(page, '#notice-download', /no Prolog to download/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
