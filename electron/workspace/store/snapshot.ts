import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ProblemError } from '../../../core/case/problem';
import { connect, formatOf, migrate, type Connection } from './database';
import { MIGRATIONS } from './migrations';
import { noWorkspaceError, storageError, storageProblem } from './storage-problem';

/** Longer than a tick of the clock that dates files, so that no write hides behind the time of the one before. */
const STILL_MILLISECONDS = 25;
const ATTEMPTS = 200;
/** A copy with its journal is what a kill would have left, and SQLite makes that whole. */
const SUFFIXES = ['', '-journal'];

function stateOf(path: string): string {
  const files = SUFFIXES.map((suffix) => statSync(path + suffix, { throwIfNoEntry: false }));
  return JSON.stringify(files.map((file) => [file?.ino, file?.size, file?.mtimeMs]));
}

/** The app keeps its database locked, so this copies the bytes at a moment when nothing writes them. */
async function copyAtRest(path: string, copy: string): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = stateOf(path);
    await sleep(STILL_MILLISECONDS);
    if (stateOf(path) !== before) continue;
    for (const suffix of SUFFIXES) {
      rmSync(copy + suffix, { force: true });
      if (!existsSync(path + suffix)) continue;
      copyFileSync(path + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    if (stateOf(path) === before) return;
  }
  throw storageError(`${path} is being written without a pause. Try again when Cavern has finished saving.`);
}

/** Reads a temporary copy of a workspace, in today's format. The workspace itself is not touched, and may be open. */
export async function readSnapshot<Result>(folder: string, read: (connection: Connection) => Result): Promise<Result> {
  const path = resolve(folder, 'cavern.db');
  const none = noWorkspaceError(folder);
  if (!existsSync(path)) throw none;
  const scratch = mkdtempSync(join(tmpdir(), 'cavern-'));
  const copy = join(scratch, 'cavern.db');
  let connection: Connection | undefined;
  try {
    await copyAtRest(path, copy);
    connection = connect(copy, MIGRATIONS.length);
    if (formatOf(connection) === 0) throw none;
    connection.pragma('synchronous = OFF');
    migrate(connection, MIGRATIONS);
    return read(connection);
  } catch (error) {
    const problem = storageProblem(error, path);
    if (problem.kind === 'fault') throw error;
    throw new ProblemError({ ...problem, message: problem.message.replaceAll(copy, path) });
  } finally {
    connection?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
