import { parseJson } from '../../../core/case/json';
import { parseCase } from '../../../core/case/parse';
import { inputError, toProblem } from '../../../core/case/problem';
import type { Case } from '../../../core/case/schema';
import { buildCurve } from '../../../core/market/curve';
import { decodeText } from '../../../core/market/import/files/decode';
import { checkFileSize } from '../../../core/market/import/files/sizes';
import { useNotices } from '../../stores/notices';
import { adoptCase } from './adopt-case';

async function readCase(file: File): Promise<Case> {
  checkFileSize(file.size);
  const input = parseCase(parseJson(decodeText(new Uint8Array(await file.arrayBuffer()))));
  // Refuses a curve that is in another file, which a page cannot open.
  buildCurve(input.market.curve);
  return input;
}

export async function importCase(file: File): Promise<void> {
  const input = await readCase(file).catch((error: unknown) => {
    throw inputError(`${file.name} was not imported. ${toProblem(error).message}`);
  });
  const name = input.name.trim() || file.name;
  await adoptCase(input, name);
  useNotices().tell(`Imported “${name}” as a contract, a hub and a model.`);
}
