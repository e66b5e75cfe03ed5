import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchElectron } from '../e2e/support/hosts';
import { valueButton } from '../e2e/support/valuation';

/**
 * Seconds from starting Electron to a Value button that can be pressed, for each of several launches. The first
 * creates the workspace. The times include attaching Playwright. Needs a build, Electron and a display.
 */
export async function launchSeconds(launches = 5) {
  const folder = mkdtempSync(join(tmpdir(), 'cavern-launch-'));
  const times: number[] = [];
  try {
    while (times.length < launches) {
      const started = performance.now();
      const { page, close } = await launchElectron(folder);
      await valueButton(page).click({ trial: true });
      times.push((performance.now() - started) / 1000);
      await close();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  return times;
}
