/** Cases on standard input, one on each line. */
import { parseJson } from '../../core/case/json';
import { figure, inputError, toProblem } from '../../core/case/problem';
import { decodeText } from '../../core/market/import/files/decode';
import { MARKET_LIMITS } from '../../core/market/limits';
import { readCase, type ReadCase } from '../case-file';
import { reportFailure } from '../exit';
import { aboutFile } from '../files';

const NEWLINE = 10;

/** Each as soon as it is complete. One that is too long is not kept, and comes as undefined. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer | undefined> {
  let parts: Buffer[] = [];
  let size = 0;
  const take = (part: Buffer): unknown => (size += part.length) <= MARKET_LIMITS.fileBytes && parts.push(part);
  const line = (): Buffer | undefined => (size > MARKET_LIMITS.fileBytes ? undefined : Buffer.concat(parts));
  for await (let chunk of input) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      take(chunk.subarray(0, end));
      yield line();
      [parts, size, chunk] = [[], 0, chunk.subarray(end + 1)];
    }
    take(chunk);
  }
  yield line();
}

/** With `json`, a bad case gets a line too, so that a program which waits for each answer stays in step. */
export async function valueLines(value: (read: ReadCase) => void, json = false): Promise<void> {
  let number = 0;
  for await (const line of linesOf(process.stdin)) {
    await aboutFile(`Line ${++number}`, async () => {
      if (!line) throw inputError(`A case may have at most ${figure(MARKET_LIMITS.fileBytes)} bytes.`);
      const text = decodeText(line);
      if (text.trim() !== '') value(await readCase('-', parseJson(text)));
    }).catch((error: unknown) => {
      if (json) console.log(JSON.stringify({ error: toProblem(error).message, line: number }));
      reportFailure(error);
    });
  }
}
