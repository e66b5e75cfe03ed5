import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../../core/case/json';
import { ProblemError } from '../../../core/case/problem';

test.each([
  ['{\n  "a": 1,\n}', /^Line 3, column 1, .*no comma may follow/],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', /^Line 3, column 3, at `"b": 2`.*comma is missing/],
  ['{"a": 1,\n "a": 2}', /^Line 2, column 2, .*given twice/],
  ['{"a": 1', /where the file ends.*closing \} is missing/],
  ['{“a”: 1}', /straight double quotes/],
  ['{"file": "C:\\curves"}', /backslash must be doubled/],
  ['{"a": NaN}', /at `NaN\}`/],
  ['// note\n{}', /no comments/],
  ['['.repeat(100_000), /nests more than 50 deep/],
  [' \n', /empty/],
])('mistake %# is placed and explained', (text, message) => {
  expect(() => parseJson(text)).toThrow(message);
});

test('any damaged JSON is read as JSON.parse reads it, or refused with a message', async () => {
  const junk = fc.oneof(fc.string({ maxLength: 2, unit: 'binary' }), fc.constantFrom(...'{}[],:"\\/-.e0 \n\t\v\u00a0'));
  const property = fc.property(fc.json(), fc.nat(), fc.nat(2), junk, (json, place, cut, inserted) => {
    const at = place % json.length;
    const text = json.slice(0, at) + inserted + json.slice(at + cut);
    let read;
    try {
      read = parseJson(text);
    } catch (error) {
      return error instanceof ProblemError;
    }
    expect(read).toEqual(JSON.parse(text));
    return true;
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});
