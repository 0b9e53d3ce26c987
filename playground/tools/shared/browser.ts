// Headless Chromium, and a server of the site for it to visit.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { serve } from './server';

/** They keep it from calling its maker's services. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const places = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? places.find(existsSync);
  if (!found) throw new Error('Install chromium, or set CHROMIUM to its path.');
  return found;
}

export interface Visit {
  browser: Browser;
  address: string;
  close(): Promise<void>;
}

/** The site is in a folder, as it may be on any host. */
export async function startVisit(): Promise<Visit> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const { server, address } = await serve(0, '/any/folder/');
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, address, close };
}
