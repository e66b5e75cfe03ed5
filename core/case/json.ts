import { printParseErrorCode, visit } from 'jsonc-parser';
import { inputError } from './problem';

/** A case nests seven deep. */
const MOST_DEPTH = 50;

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'a key in double quotes should stand here (no comma may follow the last entry)',
  ValueExpected: 'a value should stand here (no comma may follow the last entry)',
  ColonExpected: 'a colon should follow the key',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'more follows the closing }',
  InvalidCommentToken: 'JSON has no comments',
  InvalidEscapeCharacter: 'a backslash must be doubled, or replaced by /',
  UnexpectedEndOfString: 'the closing quote is missing',
};
const OTHER_CAUSE = 'text needs straight double quotes, and a number looks like 1234.5';

/** JSON that a person may have typed. A mistake is placed by line and column, and a repeated key is one. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw inputError('The file is empty.');
  const keysByDepth: Set<string>[] = [];

  function fail(offset: number, line: number, column: number, cause: string): never {
    const [near] = text.slice(offset, offset + 30).split(/[\r\n]/);
    const where = offset >= text.length ? 'where the file ends' : `at \`${near}\``;
    throw inputError(`Line ${line + 1}, column ${column + 1}, ${where}, is not valid JSON: ${cause}.`);
  }

  function enter(offset: number, _length: number, line: number, column: number): void {
    if (keysByDepth.push(new Set()) > MOST_DEPTH) fail(offset, line, column, `it nests more than ${MOST_DEPTH} deep`);
  }

  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: () => void keysByDepth.pop(),
      onArrayEnd: () => void keysByDepth.pop(),
      onObjectProperty(key, offset, _length, line, column) {
        const keys = keysByDepth[keysByDepth.length - 1];
        if (keys.has(key)) fail(offset, line, column, 'this key is given twice');
        keys.add(key);
      },
      onError: (code, offset, _length, line, column) =>
        fail(offset, line, column, CAUSES[printParseErrorCode(code)] ?? OTHER_CAUSE),
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
