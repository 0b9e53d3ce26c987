// The language cases and the examples, through the WebAssembly translator and SWI-Prolog, in the browser's workers.
// Each case runs once, in a mode and at a level that its name chooses. docs/playground.md tells how to run more.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';
import type { Command, Result } from './shared/engine';
import { openProgram, pageTest } from './shared/page';

type Expected = ['value'] | ['error', string] | ['prints', number, string] | ['rejected', number?];

interface Case extends Command {
  name: string;
  expected: Expected;
  output: string;
}

const LANES = 3;
const WANTED = process.env.CASES ?? '';

function readCases(): Case[] {
  const files = readdirSync('tests', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.cases'));
  const options = ['-f', 'none', 'playground/tests/shared/cases.pl', ...files.sort().map((file) => `tests/${file}`)];
  const all: Case[] = JSON.parse(
    execFileSync(process.env.SWIPL ?? 'swipl', options, { encoding: 'utf8', maxBuffer: 1 << 28 }),
  );
  // Those marked `big` test the use of memory at sizes that take too long here.
  const fitting = all.filter(({ flags }) => !flags.includes('--stack-limit=64m'));
  if (WANTED) return fitting.filter(({ name }) => WANTED === 'all' || name.includes(WANTED));
  return [...new Set(fitting.map(({ name }) => name))].flatMap((name) => {
    const runs = fitting.filter((each) => each.name === name);
    return runs[Buffer.from(name).reduce((sum, byte) => sum + byte, 0) % runs.length] ?? [];
  });
}

/** As tests/README.md defines it. */
function holds({ expected, output: wanted }: Case, { status, output, errors }: Result): boolean {
  switch (expected[0]) {
    case 'value':
      return status === 0 && output.replace(/\n+$/, '') === wanted;
    case 'error':
      return status === 3 && errors.includes(expected[1]) && output.startsWith(wanted);
    case 'prints':
      return status === expected[1] && output !== '' && output.includes(expected[2]);
    case 'rejected': {
      const line = errors.match(/case\.(?:hfl|fopl):(\d+):\d+: error/)?.[1];
      return status === 1 && line !== undefined && Number(line) === (expected[1] ?? Number(line));
    }
  }
}

async function lendEngine(page: Page) {
  await openProgram(page, '');
  const { outputFiles } = buildSync({ entryPoints: ['playground/tests/shared/engine.ts'], bundle: true, write: false });
  await page.evaluate(outputFiles[0]?.text ?? '');
}

pageTest('the language cases hold', async (page) => {
  const cases = readCases();
  assert.ok(cases.length >= (WANTED ? 1 : 400), `only ${cases.length} cases were found`);
  await lendEngine(page);
  const waiting = cases.values();
  const faults: string[] = [];
  const lane = async () => {
    for (const each of waiting) {
      const result = await page
        .evaluate((command) => hfl(command), each)
        .catch((error: Error) => ({ status: error.message, output: '', errors: '' }));
      if (!holds(each, result))
        faults.push(`${each.name} ${each.flags.join(' ')}: ${JSON.stringify(result).slice(0, 600)}`);
    }
  };
  await Promise.all(Array.from({ length: LANES }, lane));
  console.log(`${cases.length - faults.length} of ${cases.length} runs of language cases hold`);
  assert.equal(faults.length, 0, faults.join('\n'));
});

pageTest('every example in the menu is accepted', async (page) => {
  await openProgram(page, '');
  const options = page.locator('#menu optgroup:not([label="New"], [label="Your programs"]) option');
  const paths = await options.evaluateAll((all) => all.map((option) => option.getAttribute('value')));
  assert.ok(paths.length > 15);
  for (const path of paths) {
    await page.selectOption('#menu', path);
    await page.keyboard.press('Control+.');
    await page.waitForSelector('#problems:is(.good, .doubtful, .bad)');
    assert.doesNotMatch((await page.textContent('#problems')) ?? '', /error/, String(path));
  }
});
