// Prints the size of the download, and the time from opening the page to its answers, each time with nothing cached.
import { startVisit } from './shared/browser';
import { downloadBytes } from './shared/server';

const VISITS = 5;

const median = (times: number[]) => `${((times.sort((a, b) => a - b)[times.length >> 1] ?? 0) / 1000).toFixed(2)} s`;

async function measure() {
  const { plain, compressed } = downloadBytes();
  console.log(`download: ${(compressed / 1e6).toFixed(2)} MB with gzip, ${(plain / 1e6).toFixed(2)} MB without`);
  const answers: number[] = [];
  const verdicts: number[] = [];
  for (let count = 0; count < VISITS; count++) {
    const visit = await startVisit();
    try {
      const page = await visit.browser.newPage();
      const timeOf = async (selector: string) =>
        (await page.waitForFunction((s) => (document.querySelector(s) ? performance.now() : 0), selector)).jsonValue();
      await page.goto(visit.address, { waitUntil: 'commit' });
      answers.push(await timeOf('#answer:has(.strict .output):has(.lazy .output)'));
      verdicts.push(await timeOf('.verdict'));
    } finally {
      await visit.close();
    }
  }
  console.log(`first answer, in both modes: ${median(answers)} (the median of ${VISITS})`);
  console.log(`the whole comparison: ${median(verdicts)}`);
}

void measure();
