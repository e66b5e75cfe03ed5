import { copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { copyFile, chmod, open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ProblemError } from '../../../core/case/problem';
import { checkBackup, checkPages, connect, formatOf, migrate, type Connection, type Migration } from './database';
import { purgeDocuments } from './document-store';
import { addExamples } from './examples';
import { MIGRATIONS } from './migrations';
import { renamePatiently } from './rename';
import { isDamage, storageError, storageProblem } from './storage-problem';

export interface Backup {
  name: string;
  /** An ISO timestamp. */
  savedAt: string;
  bytes: number;
}

export interface WorkspaceStatus {
  backupFolder: string;
  /** Newest first. */
  backups: Backup[];
  /** Where a damaged database was moved at this launch, until a backup is restored. */
  setAside?: string;
}

const DAILY = 'daily';
const RECENT = 'recent.db';
const DAILY_BACKUPS_KEPT = 5;
const DELETED_KEPT_MILLISECONDS = 30 * 86_400_000;

/** The time as a file name can hold it on every system. */
function stamp(): string {
  return new Date().toISOString().replaceAll(/[:.]/g, '-');
}

/** By the file system's own identity, which sees through links, and through letter case where that does not count. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (!first || !second) return resolve(a) === resolve(b);
  // Some network drives number no files.
  if (first.ino === 0n) return realpathSync.native(a) === realpathSync.native(b);
  return first.dev === second.dev && first.ino === second.ino;
}

/** Runs work on `file`, and blames a failure of the disk on it. */
async function using<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw Object.assign(new ProblemError(storageProblem(error, file)), { cause: error });
  }
}

/** Has `write` fill a scratch file, and gives that its name only once it is whole. */
async function writeWhole(file: string, write: (scratch: string) => Promise<unknown>): Promise<void> {
  const scratch = `${file}.partial`;
  try {
    await write(scratch);
    const handle = await open(scratch, 'r+');
    await handle.sync().finally(() => handle.close());
    await renamePatiently(scratch, file);
  } finally {
    rmSync(scratch, { force: true });
  }
}

/** The database on disk: opening, migrating, backing up and restoring it. */
export class WorkspaceFile {
  readonly path: string;
  private readonly backupFolder: string;
  private current?: Connection;
  private setAside?: string;

  private constructor(
    private readonly folder: string,
    private readonly migrations: readonly Migration[],
  ) {
    this.path = resolve(folder, 'cavern.db');
    this.backupFolder = resolve(folder, 'backups');
  }

  static async open(folder: string, migrations = MIGRATIONS): Promise<WorkspaceFile> {
    const file = new WorkspaceFile(folder, migrations);
    await using(file.path, () => file.load());
    return file;
  }

  get connection(): Connection {
    if (!this.current) throw storageError(`${this.path} is closed. Start Cavern again.`);
    return this.current;
  }

  status(): WorkspaceStatus {
    return { backupFolder: this.backupFolder, backups: this.backups(), setAside: this.setAside };
  }

  /** Backs up into the workspace's own folder of backups, under a name that starts with `reason`. */
  async backUp(reason: string): Promise<void> {
    await this.backUpTo(this.newBackupPath(reason));
  }

  /** Refuses to copy damage, so that a bad backup never takes the place of a good one. */
  async backUpTo(file: string): Promise<void> {
    this.refuseOwnPath(file);
    await using(this.path, async () => checkPages(this.connection, 'whole'));
    await using(file, () => writeWhole(file, (scratch) => this.connection.backup(scratch)));
  }

  /** Once a day: backs up, then drops the oldest daily backups and whatever was deleted long ago. */
  async tidyUp(): Promise<void> {
    if (this.dailyBackups().some((name) => name.startsWith(`${DAILY}-${stamp().slice(0, 10)}`))) return;
    await this.backUp(DAILY);
    for (const name of this.dailyBackups().slice(DAILY_BACKUPS_KEPT)) rmSync(join(this.backupFolder, name));
    const longAgo = new Date(Date.now() - DELETED_KEPT_MILLISECONDS).toISOString();
    purgeDocuments(this.connection, longAgo);
    this.connection.prepare('DELETE FROM valuations WHERE deleted_at < ?').run(longAgo);
  }

  async restoreFrom(file: string): Promise<void> {
    this.refuseOwnPath(file);
    await using(file, async () => checkBackup(file, this.migrations.length));
    await using(this.path, async () => {
      try {
        await writeWhole(this.path, async (scratch) => {
          await copyFile(file, scratch);
          await chmod(scratch, 0o600);
          this.close();
          // Byte for byte, since what is being replaced may well be damaged.
          await writeWhole(this.newBackupPath('before-restore'), (copy) => copyFile(this.path, copy));
        });
        this.setAside = undefined;
      } finally {
        if (!this.current) await this.load();
      }
    });
  }

  close(): void {
    this.current?.close();
    this.current = undefined;
  }

  /** A backup for the moment of quitting, when nothing can be waited for. */
  closeAndCopyTo(file: string): void {
    checkPages(this.connection, 'whole');
    this.close();
    const scratch = `${file}.closing`;
    try {
      copyFileSync(this.path, scratch);
      renameSync(scratch, file);
    } finally {
      rmSync(scratch, { force: true });
    }
  }

  /** The one backup that follows changes to ledgers and prices. */
  recentBackupPath(): string {
    mkdirSync(this.backupFolder, { recursive: true });
    return join(this.backupFolder, RECENT);
  }

  private refuseOwnPath(file: string): void {
    if (isSameFile(file, this.path)) throw storageError(`${file} is the workspace in use. Choose another file.`);
  }

  private newBackupPath(reason: string): string {
    mkdirSync(this.backupFolder, { recursive: true });
    return join(this.backupFolder, `${reason}-${stamp()}.db`);
  }

  private dailyBackups(): string[] {
    return this.backups().flatMap(({ name }) => (name.startsWith(`${DAILY}-`) ? [name] : []));
  }

  private backups(): Backup[] {
    const names = existsSync(this.backupFolder) ? readdirSync(this.backupFolder) : [];
    return names
      .filter((name) => name.endsWith('.db'))
      .map((name) => {
        const { mtime, size } = statSync(join(this.backupFolder, name));
        return { name, savedAt: mtime.toISOString(), bytes: size };
      })
      .sort((a, b) => b.savedAt.localeCompare(a.savedAt));
  }

  private async load(): Promise<void> {
    mkdirSync(this.folder, { recursive: true });
    const connection = (this.current = await this.connectSettingDamageAside());
    try {
      const format = formatOf(connection);
      if (format === 0) {
        connection.transaction(() => {
          migrate(connection, this.migrations);
          addExamples(connection);
        })();
      } else if (format < this.migrations.length) {
        await this.backUp(`format-${format}`);
        migrate(connection, this.migrations);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private async connectSettingDamageAside(): Promise<Connection> {
    try {
      return connect(this.path, this.migrations.length);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.setAside = resolve(this.folder, `damaged-${stamp()}.db`);
      for (const suffix of ['-journal', '']) {
        if (existsSync(this.path + suffix)) await renamePatiently(this.path + suffix, this.setAside + suffix);
      }
      // Backups of the new, empty workspace must not push these out.
      const names = this.dailyBackups().map((name) => [name, name.replace(DAILY, 'before-damage')]);
      if (existsSync(join(this.backupFolder, RECENT))) names.push([RECENT, `before-damage-${stamp()}.db`]);
      for (const [from, to] of names) await renamePatiently(join(this.backupFolder, from), join(this.backupFolder, to));
      return connect(this.path, this.migrations.length);
    }
  }
}
