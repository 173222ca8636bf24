import { program } from './servers.ts';

const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome'].map(program).find(Boolean);
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const hasBrowser = CHROMIUM !== undefined;
export const PHONE = { width: 375, height: 740 };

/** Advice for whatever the browser tests lack. */
export function missingForBrowser() {
  return hasBrowser ? [] : ['Chromium is not on the PATH: apt-get install chromium.'];
}

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: CHROMIUM, args: QUIET });
}

/** A page that can reach only the server of `url`. It lists what else it asked for, and its errors. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext(options);
  const [blocked, errors] = [[], []];
  const { origin } = new URL(url);
  await context.route('**', (route) => {
    const asked = route.request().url();
    if (new URL(asked).origin === origin) return route.continue();
    blocked.push(asked);
    return route.abort();
  });
  const page = await context.newPage();
  page.setDefaultTimeout(10_000);
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(url);
  return { page, blocked, errors };
}

export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
