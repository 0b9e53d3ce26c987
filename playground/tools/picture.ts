// Takes the README's picture, docs/playground.png.
import { startVisit } from './shared/browser';

async function takePicture() {
  const visit = await startVisit();
  try {
    const page = await visit.browser.newPage({ viewport: { width: 1120, height: 520 }, deviceScaleFactor: 1.5 });
    await page.goto(visit.address);
    await page.selectOption('#menu', 'compare/unused.hfl');
    await page.waitForSelector('.verdict.differ');
    await page.locator('#editor .cm-line', { hasText: 'average []' }).hover({ position: { x: 50, y: 10 } });
    await page.waitForSelector('.type-tip');
    await page.screenshot({ path: 'docs/playground.png' });
  } finally {
    await visit.close();
  }
}

void takePicture();
