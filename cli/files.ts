import { readFileSync, statSync } from 'node:fs';
import { parseJson } from '../core/case/json';
import { inputError, ProblemError } from '../core/case/problem';
import { decodeText } from '../core/market/import/files/decode';
import { checkFileSize } from '../core/market/import/files/sizes';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You may not read this file.',
  EPERM: 'You may not read this file.',
  EBUSY: 'Another program has locked this file.',
};

/** Runs the work, and puts the file's name before any problem that it meets. */
export async function aboutFile<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    throw new ProblemError({ ...error.problem, message: `${file}: ${error.message}` });
  }
}

export function readBytes(file: string): Uint8Array {
  try {
    checkFileSize(statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    throw inputError(CAUSES[String(error.code)] ?? `The file cannot be read (${error.code}).`);
  }
}

export function readJson(file: string): unknown {
  return parseJson(decodeText(readBytes(file)));
}
