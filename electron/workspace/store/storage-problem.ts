import { resolve } from 'node:path';
import { ProblemError, toProblem, type Problem } from '../../../core/case/problem';

export function storageError(message: string): ProblemError {
  return new ProblemError({ kind: 'storage', message });
}

export function noWorkspaceError(folder: string): ProblemError {
  return storageError(`There is no workspace in ${resolve(folder)}. Open the app once, or give --data-dir.`);
}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return /^(SQLITE_CORRUPT|SQLITE_NOTADB|Z_DATA_ERROR|Z_BUF_ERROR)/.test(codeOf(error));
}

export function isReadOnly(error: unknown): boolean {
  return /^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/.test(codeOf(error));
}

export function isInUse(error: unknown): boolean {
  return /^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/.test(codeOf(error)) || (error instanceof Error && isInUse(error.cause));
}

function explain(error: unknown, place: string): string | undefined {
  const code = codeOf(error);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(code)) {
    return `The disk that holds ${place} is full, so nothing was saved. Free some space and try again.`;
  }
  if (isInUse(error)) {
    return `${place} is in use by another program, or by another Cavern. Close that and try again.`;
  }
  if (isReadOnly(error)) {
    return `${place} is read-only or out of reach, so nothing was saved. Check the folder's permissions and try again.`;
  }
  if (isDamage(error)) return `${place} is damaged. Restore an earlier backup.`;
  if (/^(SQLITE_IOERR|EIO|EFBIG|ENOENT|ENOTDIR|EISDIR|EEXIST|ENAMETOOLONG)/.test(code)) {
    return `${place} could not be read or written (${code}), so nothing was saved. Check the path and the disk's free space.`;
  }
  return undefined;
}

/** Puts a failure of the disk or the database into the user's words. `place` is the file that was being used. */
export function storageProblem(error: unknown, place: string): Problem {
  const message = explain(error, place);
  return message === undefined ? toProblem(error) : { kind: 'storage', message };
}
