/** Lets a command send the requests that the window sends. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inputError, ProblemError } from '../core/case/problem';
import type { DocumentKind, WorkspaceDocument } from '../electron/workspace/documents';
import type { RequestName, Requests } from '../electron/workspace/requests';
import { isInUse, noWorkspaceError, storageError } from '../electron/workspace/store/storage-problem';
import { openWorkspace, type Workspace } from '../electron/workspace/workspace';
import { childEngines } from './host/child-engine';
import { defaultDataFolder } from './host/data-folder';
import { progressLine } from './progress';

/** For the requests that take one. A command sends one request at a time. */
export const TICKET = { jobId: 'command' };

/** Throws a ProblemError if the workspace refuses. */
export type Ask = <Name extends RequestName>(
  name: Name,
  payload: Requests[Name]['payload'],
) => Promise<Requests[Name]['result']>;

export interface WorkspaceFlags {
  dataDir?: string;
  json?: boolean;
}

/** Opens the workspace for one command. With `create`, an empty folder gets a new one. */
export async function withWorkspace<Result>(
  { dataDir = defaultDataFolder() }: WorkspaceFlags,
  work: (ask: Ask) => Promise<Result>,
  { create = false } = {},
): Promise<Result> {
  if (!create && !existsSync(join(dataDir, 'cavern.db'))) throw noWorkspaceError(dataDir);
  const progress = progressLine();
  let workspace: Workspace;
  try {
    workspace = await openWorkspace(dataDir, childEngines(join(__dirname, 'engine.js')), {
      event: (event) => event.type === 'progress' && progress.show(event.stage, event.fraction),
    });
  } catch (error) {
    if (!isInUse(error)) throw error;
    const remedy = 'Nothing was changed. Close it and run the command again, or do this in the app';
    throw storageError(`The app, or another command, has the workspace in ${resolve(dataDir)} open. ${remedy}.`);
  }
  try {
    const result = await work(async (name, payload) => {
      const reply = await workspace.handle(name, payload).finally(progress.clear);
      if (!reply.ok) throw new ProblemError(reply.problem);
      return reply.result as Requests[typeof name]['result'];
    });
    await workspace.tidyUp();
    return result;
  } finally {
    workspace.close();
  }
}

/** The hub or contract that a flag names. Letter case matters only where it tells two apart. */
export async function documentNamed<Kind extends DocumentKind>(
  ask: Ask,
  kind: Kind,
  name: string,
): Promise<WorkspaceDocument<Kind>> {
  const all = (await ask('documents.all', {})).filter((one): one is WorkspaceDocument<Kind> => one.kind === kind);
  const exact = all.filter((one) => one.name === name);
  const found = exact.length > 0 ? exact : all.filter((one) => one.name.toLowerCase() === name.trim().toLowerCase());
  if (found.length === 1) return found[0];
  const own = all.filter(({ illustrative }) => !illustrative).map((one) => JSON.stringify(one.name));
  const cause =
    found.length > 1
      ? `but ${found.length} ${kind}s have that name. Rename one in the app.`
      : `but the workspace has no ${kind} of that name.${own.length > 0 ? ` It has ${own.join(', ')}.` : ''}`;
  throw inputError(`--${kind} is ${JSON.stringify(name)}, ${cause}`, `--${kind}`);
}
