import { parseCase } from '../core/case/parse';
import type { Case } from '../core/case/schema';
import { readJson } from './files';

export interface ReadCase {
  written: Case;
  /** What the import of its curve file inferred or skipped. */
  notes: string[];
}

export async function readCase(file: string): Promise<ReadCase> {
  const written = parseCase(readJson(file));
  const { curve } = written.market;
  if (curve.file === undefined || curve.quotes) return { written, notes: [] };
  return (await import('./market/curve-file')).withCurveFile(written, curve.file, file);
}
