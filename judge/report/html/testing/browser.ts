// One Chromium for a test file, and pages on which any error or request to elsewhere fails the test.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = candidates.find((path) => existsSync(path));
  if (found === undefined) throw new Error('these tests need chromium on the PATH: apt-get install chromium');
  return found;
}

/** Returns the function that opens a file or a server's address, in a fresh window. */
export function useChromium(): (file: string, options?: BrowserContextOptions) => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterAll(() => browser.close());

  return async (file, options) => {
    const page = await browser.newPage(options);
    const troubles: string[] = [];
    page.setDefaultTimeout(120_000);
    const url = file.startsWith('http:') ? new URL(file) : pathToFileURL(file);
    const isOwn = (address: string) => /^(file|data):/.test(address) || address.startsWith(`${url.origin}/`);
    // A form that is refused is no trouble.
    page.on(
      'console',
      (message) => message.text().includes('status of 400') || troubles.push(message.text()),
    );
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => isOwn(request.url()) || troubles.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(troubles).toEqual([]);
    });
    await page.goto(url.href);
    return page;
  };
}
