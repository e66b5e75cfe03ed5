import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { childEngines } from '../../../cli/host/child-engine';
import { openWorkspace } from '../../../electron/workspace/workspace';

/** Runs the work on a new workspace with the built engine. `ask` throws what the workspace refuses. */
export async function inNewWorkspace<Result>(work: (desk: { ask; restart }) => Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), 'cavern-year-'));
  const open = () => openWorkspace(folder, childEngines(resolve('out/main/engine.js')), { event: () => {} });
  let workspace = await open();
  try {
    return await work({
      async ask(name: string, payload = {}) {
        const reply = await workspace.handle(name, payload);
        if (!reply.ok) throw new Error(`${name}: ${reply.problem.message}`);
        return JSON.parse(JSON.stringify(reply.result));
      },
      async restart() {
        workspace.close();
        workspace = await open();
      },
    });
  } finally {
    workspace.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
