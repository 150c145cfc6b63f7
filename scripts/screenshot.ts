// Photographs the built workbench for the README, as it opens.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { openSite } from '../test/support/browser';

const file = path.join(__dirname, '../docs/images/workbench.png');

async function main() {
  const { page, close } = await openSite('workbench', { viewport: { width: 1600, height: 900 } });
  try {
    await page.getByRole('figure').locator('svg').first().waitFor();
    await page.getByRole('tabpanel', { name: 'Charts' }).locator('svg').first().waitFor();
    await page.getByText('Ready', { exact: true }).waitFor();
    // The cells are drawn on a canvas, a few frames after their results arrive.
    await page.waitForTimeout(1000);
    mkdirSync(path.dirname(file), { recursive: true });
    await page.screenshot({ path: file });
    console.error(`Wrote ${file}`);
  } finally {
    await close();
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
