import { parseCase } from '../core/case/parse';
import type { Case } from '../core/case/schema';
import { readJson } from './files';

export async function readCase(file: string): Promise<Case> {
  const written = parseCase(readJson(file));
  const { curve } = written.market;
  if (curve.file === undefined || curve.quotes) return written;
  const { readCurveFile } = await import('./market/curve-file');
  return { ...written, market: { ...written.market, curve: await readCurveFile(curve, curve.file, file) } };
}
