import { parseCase } from '../core/case/parse';
import type { Case } from '../core/case/schema';
import { readJson } from './files';

export interface ReadCase {
  written: Case;
  /** What the import of its curve file inferred or skipped. */
  notes: string[];
}

/** `json` stands in for the file's content. A curve file is looked for beside `file`. */
export async function readCase(file: string, json: unknown = readJson(file)): Promise<ReadCase> {
  const written = parseCase(json);
  const { curve } = written.market;
  if (curve.file === undefined || curve.quotes) return { written, notes: [] };
  return (await import('./market/curve-file')).withCurveFile(written, curve.file, file);
}
