import Papa from 'papaparse';
import { cellClassifier, isNumeric, isTime } from '../cells/times';
import type { Sheet } from '../types';
import { checkCount, checkLineLengths, occurrences } from './sizes';

/** In order of preference, since a comma or a space may also stand inside a cell. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLED_CHARACTERS = 40_000;

/** Narrows full-width digits. Takes off padding, invisible marks, and the `="…"` or `'` with which a spreadsheet keeps a cell as text. */
export function cleanCell(text: string): string {
  if (/^[\w.,:/-]*$/.test(text)) return text;
  return text
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .trim()
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, '$1$2')
    .trim();
}

/** Columns lined up with spaces: wide gaps where the line has any, or else the gap before a closing number. */
function splitAtSpaces(line: string): string[] {
  const text = line.trim();
  if (text.includes('  ')) return text.split(/ {2,}/);
  const gap = text.lastIndexOf(' ');
  return gap < 0 ? [text] : [text.slice(0, gap), text.slice(gap + 1)];
}

function wideGaps(text: string): number {
  const gap = /\S {2}/g;
  let count = 0;
  while (gap.test(text)) count++;
  return count;
}

function split(text: string, delimiter: string): string[][] {
  if (delimiter === ' ') return text.split('\n').map(splitAtSpaces);
  const parse = (part: string, fastMode?: boolean): Papa.ParseResult<string[]> =>
    Papa.parse<string[]>(part, { delimiter, newline: '\n', fastMode });
  // A space before an opening quote would make it an ordinary character.
  const tidy = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const whole = parse(tidy);
  if (whole.errors.length === 0) return whole.data;
  // A stray quote would swallow the lines after it, so confine it to its own.
  return tidy.split('\n').map((line) => {
    const alone = parse(line);
    return (alone.errors.length === 0 ? alone : parse(line, true)).data[0] ?? [];
  });
}

/** The delimiter under which most lines hold both a date or period and a number. */
function bestDelimiter(text: string): string {
  const kindOf = cellClassifier();
  const sample = text.slice(0, SAMPLED_CHARACTERS);
  const present = DELIMITERS.filter((delimiter) => sample.includes(delimiter));
  const scores = present.map((delimiter) => {
    const rows = split(sample, delimiter).map((cells) => cells.map((cell) => kindOf(cleanCell(cell))));
    const priced = rows.filter((kinds) => {
      const time = kinds.findIndex(isTime);
      return time >= 0 && kinds.some((kind, at) => at !== time && isNumeric(kind));
    });
    // A table that runs across the page has its periods on one line.
    return Math.max(
      priced.length,
      ...rows.slice(0, 30).map((kinds) => kinds.filter((kind) => kind === 'label' || kind === 'relative').length),
    );
  });
  const best = Math.max(...scores);
  return present.find((_, at) => scores[at] >= 0.6 * best) ?? ',';
}

export function readDelimited(raw: string): Sheet {
  checkCount('rows', Math.max(occurrences(raw, '\n'), occurrences(raw, '\r')));
  const text = raw.replace(/\r\r?\n|\r/g, '\n');
  checkLineLengths(text);
  const delimiter = /^"?sep=([\t;|,])"?\n/i.exec(text)?.[1] ?? bestDelimiter(text);
  checkCount('cells', delimiter === ' ' ? wideGaps(text) : occurrences(text, delimiter));
  const rows = split(text, delimiter).map((cells) => {
    checkCount('columns', cells.length);
    return cells.map(cleanCell);
  });
  return { name: '', rows, delimiter };
}
