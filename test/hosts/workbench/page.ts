// What a user does on the workbench's page.
import path from 'node:path';
import type { Page } from 'playwright-core';
import { scratchFolder } from '../../support/scratch';

export const KEY = 'pension-alm-workbench';
export const PATIENCE = 60_000;

/** Retries an assertion, since results arrive in their own time. */
export async function eventually(check) {
  for (const end = Date.now() + PATIENCE; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export function workbenchOn(page: Page) {
  page.setDefaultTimeout(PATIENCE);
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });

  async function goTo(address) {
    const nameBox = page.locator('[data-u-comp=defined-name] input');
    await nameBox.fill(address);
    await nameBox.press('Enter');
    await page.waitForFunction(() => document.activeElement.isContentEditable);
  }

  async function enter(address, text) {
    await goTo(address);
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  }

  /** What the cells show. They are drawn on a canvas, so they are read by copying them. */
  async function shown(address) {
    await page.evaluate(() => navigator.clipboard.writeText('not yet copied'));
    await goTo(address);
    await page.keyboard.press('ControlOrMeta+c');
    return eventually(async () => {
      const text = await page.evaluate(() => navigator.clipboard.readText());
      expect(text).not.toBe('not yet copied');
      return text.trim();
    });
  }
  const shows = (address, text) => eventually(async () => expect(await shown(address)).toBe(text));

  /** Presses a button that saves a file, and gives the file's path. */
  async function download(label) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
    const saved = path.join(scratchFolder(), file.suggestedFilename());
    await file.saveAs(saved);
    return saved;
  }

  async function upload(label, file) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(label).click()]);
    await chooser.setFiles(file);
  }

  const storedText = () => page.evaluate((key) => localStorage.getItem(key), KEY);
  return { page, button, goTo, enter, shown, shows, download, upload, storedText };
}
