// One browser for a file of tests, and a new profile for each test.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { fragmentOf } from '../../src/link';
import { type Program, programOf } from '../../src/program';
import { startVisit, type Visit } from '../../tools/shared/browser';

const PATIENCE_MILLISECONDS = 60_000;

let visit: Visit;
before(async () => {
  visit = await startVisit();
});
after(() => visit.close());

export const address = () => visit.address;

/** It also fails if the page throws, opens an alert, or asks for anything outside its own folder. */
export function pageTest(name: string, body: (page: Page) => Promise<void>, options: BrowserContextOptions = {}) {
  test(name, async () => {
    const context = await visit.browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);
    context.on('weberror', (error) => faults.push(String(error.error().stack)));
    context.on('request', (request) => {
      if (!request.url().startsWith(visit.address) && !request.url().startsWith('blob:')) faults.push(request.url());
    });
    context.on('dialog', (dialog) => {
      if (dialog.type() !== 'beforeunload') faults.push(dialog.message());
      void dialog.accept();
    });
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export async function open(page: Page) {
  await page.goto(address());
  await page.waitForSelector('.cm-line');
}

/** It comes by link, so it does not run yet. */
export async function openProgram(page: Page, text: string, more: Partial<Program> = {}) {
  await page.goto(address() + (await fragmentOf(programOf(more.path ?? 'main.hfl', text, more))));
  await page.waitForSelector('#notice-foreign');
}

export async function type(page: Page, text: string) {
  await page.focus('#editor .cm-content');
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(text);
}

export const source = async (page: Page) => (await page.locator('#editor .cm-line').allTextContents()).join('\n');

export const idle = (page: Page) => page.waitForSelector('#stop[aria-disabled="true"]');

/** Presses Run, and waits for the end. */
export async function run(page: Page, text?: string) {
  if (text !== undefined) await type(page, text);
  await page.click('#run');
  await idle(page);
}

/** Waits until the element's text is `expected`, or matches it. */
export async function shows(page: Page, selector: string, expected: string | RegExp) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS / 3;
  for (;;) {
    const text = (await page.locator(selector).allTextContents()).join('\n');
    const holds = typeof expected === 'string' ? text === expected : expected.test(text);
    if (holds) return;
    if (Date.now() > deadline) assert.fail(`${selector} shows ${JSON.stringify(text.slice(0, 2000))}, not ${expected}`);
    await page.waitForTimeout(50);
  }
}

export async function answers(page: Page, strict: string | RegExp, lazy = strict) {
  await shows(page, '#answer .strict .output', strict);
  await shows(page, '#answer .lazy .output', lazy);
}

export const choose = (page: Page, label: string) => page.getByRole('radio', { name: label, exact: true }).check();
