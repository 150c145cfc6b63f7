// Opens a built page in an installed browser that can reach nothing but the test's own server.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { headers } from '../../scripts/bundle/addin';
import { serve } from '../../scripts/serve';
import { builtFolder } from './built';

const OFFICE_CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
const OFFICE_FILES = path.join(__dirname, '../../node_modules/@microsoft/office-js/dist');

function candidates(): string[] {
  const { ALM_BROWSER, HOME = '', LOCALAPPDATA, PATH = '', PROGRAMFILES } = process.env;
  if (ALM_BROWSER) return [ALM_BROWSER];
  const within = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [path.join(folder, name)] : [])));
  if (process.platform === 'win32') {
    return within(
      [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA],
      [
        'Google/Chrome/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
        'Chromium/Application/chrome.exe',
      ],
    );
  }
  if (process.platform === 'darwin') {
    const apps = ['Google Chrome', 'Microsoft Edge', 'Chromium'].map((name) => `${name}.app/Contents/MacOS/${name}`);
    return within(['/Applications', path.join(HOME, 'Applications')], apps);
  }
  return within(PATH.split(':'), [
    'chromium',
    'chromium-browser',
    'google-chrome',
    'google-chrome-stable',
    'microsoft-edge',
  ]);
}

export const browserPath = candidates().find((file) => existsSync(file));

const NO_BROWSER = 'No Chrome, Edge or Chromium was found. Install one, or set ALM_BROWSER to its path.';

/** `describe`, for tests that need a browser. With none they are skipped aloud, or fail where CI is true. */
export function describeInBrowser(name: string, tests: () => void): void {
  if (browserPath) return describe(name, tests);
  if (process.env.CI === 'true') {
    return test(name, () => {
      throw new Error(NO_BROWSER);
    });
  }
  process.stderr.write(`\n*** BROWSER TESTS SKIPPED: ${name}. ${NO_BROWSER} ***\n\n`);
  describe['skip'](name, tests);
}

export function launchBrowser() {
  if (!browserPath) throw new Error(NO_BROWSER);
  // Routing stops a page's requests; the resolver rule also stops the browser's own.
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost'];
  // The tests' certificate is self-signed, and Playwright's own option can miss a worker's workers.
  return chromium.launch({ executablePath: browserPath, args: [...args, '--ignore-certificate-errors'] });
}

export interface Site {
  page: Page;
  context: BrowserContext;
  address: string;
  /** The names of the files asked of our own server. */
  requested: string[];
  /** Every other address that was asked for, and so blocked, and every breach of the content security policy. */
  blocked: string[];
  /** Exceptions that nothing on the page caught. */
  errors: string[];
  close(): Promise<void>;
}

export interface SiteOptions extends BrowserContextOptions {
  /** What to serve in place of the target's build. */
  folder?: string;
  /** Makes the server HTTPS. */
  tls?: { key: string; cert: string };
  /** The page to open, given the server's address. */
  start?: (address: string) => string;
  /** Runs before the page is opened, to add scripts or routes. */
  prepare?: (context: BrowserContext, page: Page) => Promise<unknown>;
}

/** Serves the workbench, or the add-in with its deployed headers and office.js from npm, and opens its page. */
export async function openSite(target: 'addin' | 'workbench', options: SiteOptions = {}): Promise<Site> {
  const { folder = builtFolder(target), tls, start, prepare, ...contextOptions } = options;
  const browser = await launchBrowser();
  const server = await serve(folder, { headers: target === 'addin' ? headers : {}, tls });
  const close = async () => void (await Promise.all([browser.close(), server.close()]));
  try {
    const context = await browser.newContext(contextOptions);
    const page = await context.newPage();
    const site: Site = { page, context, address: server.address, requested: [], blocked: [], errors: [], close };
    // Counted at the server, because routing does not see what a worker's own workers ask for.
    server.server.on('request', ({ url }) => site.requested.push(url.split(/[/?]/)[1]));
    page.on('pageerror', (error) => site.errors.push(error.message));
    page.on(
      'console',
      (message) => /Content.Security.Policy/i.test(message.text()) && site.blocked.push(message.text()),
    );
    await context.route(/^https?:/, (route) => {
      const url = route.request().url();
      if (url.startsWith(server.address)) return route.continue();
      if (url.startsWith(OFFICE_CDN) && target === 'addin') {
        const file = path.join(OFFICE_FILES, url.slice(OFFICE_CDN.length));
        return route.fulfill(existsSync(file) ? { path: file } : { status: 404 });
      }
      site.blocked.push(url);
      return route.abort();
    });
    await prepare?.(context, page);
    await page.goto(start?.(server.address) ?? server.address + (target === 'addin' ? 'taskpane.html' : ''));
    return site;
  } catch (error) {
    await close();
    throw error;
  }
}
