import { parseCase } from '../core/case/parse';
import type { Case } from '../core/case/schema';
import { readJson } from './files';

export async function readCase(file: string): Promise<Case> {
  return parseCase(readJson(file));
}
