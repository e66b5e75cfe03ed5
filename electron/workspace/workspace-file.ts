import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { copyFile, chmod, open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ProblemError } from '../../core/case/problem';
import { checkBackup, connect, formatOf, migrate, type Connection } from './database';
import { addExamples } from './examples';
import { MIGRATIONS } from './migrations';
import type { Backup, WorkspaceStatus } from './requests';
import { isDamage, storageError, storageProblem } from './storage-problem';

const DAILY_BACKUPS_KEPT = 5;

/** The time as a file name can hold it on every system. */
function stamp(): string {
  return new Date().toISOString().replaceAll(/[:.]/g, '-');
}

/** Runs work on `file`, and blames a failure of the disk on it. */
async function using<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new ProblemError(storageProblem(error, file));
  }
}

/** Has `write` fill a scratch file, and gives that its name only once it is whole. */
async function writeWhole(file: string, write: (scratch: string) => Promise<unknown>): Promise<void> {
  const scratch = `${file}.partial`;
  try {
    await write(scratch);
    const handle = await open(scratch, 'r+');
    await handle.sync().finally(() => handle.close());
    renameSync(scratch, file);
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
    private readonly migrations: readonly string[],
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
    mkdirSync(this.backupFolder, { recursive: true });
    await this.backUpTo(join(this.backupFolder, `${reason}-${stamp()}.db`));
  }

  async backUpTo(file: string): Promise<void> {
    this.refuseOwnPath(file);
    await using(file, () => writeWhole(file, (scratch) => this.connection.backup(scratch)));
  }

  /** Older daily backups make way only for one that is whole, and never while damage waits to be repaired. */
  async backUpDaily(): Promise<void> {
    const daily = (): string[] => this.backups().flatMap(({ name }) => (name.startsWith('daily-') ? [name] : []));
    const today = `daily-${stamp().slice(0, 10)}`;
    if (this.setAside || daily().some((name) => name.startsWith(today))) return;
    await this.backUp('daily');
    const [newest, ...older] = daily().map((name) => join(this.backupFolder, name));
    checkBackup(newest, this.migrations.length);
    for (const file of older.slice(DAILY_BACKUPS_KEPT - 1)) rmSync(file);
  }

  async restoreFrom(file: string): Promise<void> {
    this.refuseOwnPath(file);
    await using(file, async () => checkBackup(file, this.migrations.length));
    await using(this.path, async () => {
      try {
        await writeWhole(this.path, async (scratch) => {
          await copyFile(file, scratch);
          await chmod(scratch, 0o600);
          await this.backUp('before-restore');
          this.close();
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

  private refuseOwnPath(file: string): void {
    if (resolve(file) === this.path) throw storageError(`${file} is the workspace in use. Choose another file.`);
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
    const connection = (this.current = this.connectSettingDamageAside());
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

  private connectSettingDamageAside(): Connection {
    try {
      return connect(this.path, this.migrations.length);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.setAside = resolve(this.folder, `damaged-${stamp()}.db`);
      for (const suffix of ['-journal', '']) {
        if (existsSync(this.path + suffix)) renameSync(this.path + suffix, this.setAside + suffix);
      }
      return connect(this.path, this.migrations.length);
    }
  }
}
