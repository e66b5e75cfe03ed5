import Database from 'better-sqlite3';
import { isReadOnly, storageError } from './storage-problem';

export type Connection = Database.Database;
/** SQL, or a function where the data needs more. */
export type Migration = string | ((connection: Connection) => void);

/** "CAVN": tells a workspace from any other SQLite file. */
const APPLICATION_ID = 0x4341564e;
/** Long enough for a Cavern that is closing to let go. */
const LOCK_WAIT_MILLISECONDS = 700;
/** Past this size, reading every stored result would slow the launch. */
const MOST_PAGES_CHECKED_WHOLE = 10_000;

function numberOf(connection: Connection, pragma: string): number {
  return Number(connection.pragma(pragma, { simple: true }));
}

export function formatOf(connection: Connection): number {
  return numberOf(connection, 'user_version');
}

/** Throws unless the file is new, or a workspace in a format up to `newestFormat`. Writes nothing. */
export function checkFormat(connection: Connection, newestFormat: number): void {
  const isNew = numberOf(connection, 'schema_version') === 0;
  if (!isNew && numberOf(connection, 'application_id') !== APPLICATION_ID) {
    throw storageError(`${connection.name} is not a Cavern workspace. It was left untouched.`);
  }
  const format = formatOf(connection);
  if (format > newestFormat) {
    throw storageError(
      `${connection.name} comes from a newer Cavern: it has format ${format}, and this version reads up to ` +
        `${newestFormat}. It was left untouched. Update Cavern to open it.`,
    );
  }
}

/** Throws as SQLite does when it meets damage. */
export function checkPages(connection: Connection, extent: 'whole' | 'for-launch'): void {
  const whole = extent === 'whole' || numberOf(connection, 'page_count') <= MOST_PAGES_CHECKED_WHOLE;
  const checks = whole ? [''] : ['(documents)', '(settings)', '(valuations)'];
  for (const table of checks) {
    const verdict = connection.pragma(`quick_check${table}`, { simple: true });
    if (verdict !== 'ok') throw new Database.SqliteError(String(verdict), 'SQLITE_CORRUPT');
  }
}

/** A read-only workspace still opens, to be read; each write then says why it failed. */
function takeLock(connection: Connection): void {
  connection.pragma('locking_mode = EXCLUSIVE');
  try {
    connection.exec('BEGIN EXCLUSIVE; COMMIT');
  } catch (error) {
    if (!isReadOnly(error)) throw error;
  }
}

/**
 * Opens the file for this process alone: two windows would overwrite each other's edits. The rollback journal keeps
 * the workspace in one file and works on the network drives that hold roaming profiles, which a write-ahead log does not.
 */
export function connect(file: string, newestFormat: number): Connection {
  const connection = new Database(file, { timeout: LOCK_WAIT_MILLISECONDS });
  try {
    checkFormat(connection, newestFormat);
    checkPages(connection, 'for-launch');
    connection.pragma('synchronous = FULL');
    takeLock(connection);
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** Each step is one transaction, so a failure leaves the format before it. */
export function migrate(connection: Connection, migrations: readonly Migration[]): void {
  for (let format = formatOf(connection); format < migrations.length; format++) {
    connection.transaction(() => {
      const migration = migrations[format];
      if (typeof migration === 'string') connection.exec(migration);
      else migration(connection);
      connection.pragma(`application_id = ${APPLICATION_ID}`);
      connection.pragma(`user_version = ${format + 1}`);
    })();
  }
}

/** Throws unless `file` is a whole workspace that this version can open. */
export function checkBackup(file: string, newestFormat: number): void {
  const connection = new Database(file, { readonly: true, fileMustExist: true });
  try {
    checkFormat(connection, newestFormat);
    if (formatOf(connection) === 0) throw storageError(`${file} is empty.`);
    checkPages(connection, 'whole');
  } finally {
    connection.close();
  }
}
