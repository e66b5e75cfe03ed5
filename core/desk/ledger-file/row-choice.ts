/** Leaves out the rows that are no flows or deals of this contract, each with its reason. */
import { inputError } from '../../case/problem';
import { plainText } from '../../market/dates';
import { productIn } from '../../market/import/cells/instruments';
import { isNumber } from '../../market/import/cells/numbers';
import { isDate } from '../../market/import/cells/times';
import { cellAt, valuesIn } from '../../market/import/layout/table';
import { placeOf, quoted, remembering, type Row } from '../../market/import/reading';
import { hubNamedIn } from '../../market/known-hubs';
import { splitPair, type Column } from './roles';
import type { LedgerSheet } from './sheet';
import { CANCELLED, CONFIRMED, KIND, NO, NOT_GAS, OPTION, ORDINARY, TOTAL, wordsOf, YES } from './words';

export const NO_ENTRY = 'It is a total, a heading or a note.';
const TAKE_OR_SKIP = { take: 'Record these rows', skip: 'Leave these rows out' };
const EVERY_ROW = '*';

function skipFrame(sheet: LedgerSheet): void {
  const { header, delimiter } = sheet.table;
  const [dates] = sheet.all('gas-day', 'trade-date');
  const amounts = sheet.all('volume', 'in', 'out');
  sheet.skipRows((row) => {
    if (isDate(cellAt(row, dates.at))) return undefined;
    const filled = row.cells.filter((cell) => cell !== '');
    // `Sum 27` is a summer.
    const isTotal = (/\d/.test(sheet.text(row, dates)) ? [cellAt(row, dates.at)] : filled).some(
      (cell) => TOTAL.test(wordsOf(cell)) && !/^sum \d+$/.test(wordsOf(cell)),
    );
    const isNote =
      filled.length === 1 ? !isNumber(filled[0]) : amounts.every((column) => !/\d/.test(sheet.text(row, column)));
    return isTotal || isNote ? NO_ENTRY : undefined;
  });
  const width = header?.cells.length ?? Infinity;
  const wide = delimiter && sheet.rows.find(({ cells }) => cells.slice(width).some((cell) => cell !== ''));
  if (wide) {
    throw inputError(
      `Line ${wide.line} has more cells than there are headings. A number with a comma must be in quotes.`,
    );
  }
}

function applyFilters(sheet: LedgerSheet): Set<number> {
  const { table, reading } = sheet;
  const filters = (reading.answers.filters ?? []).map(splitPair);
  const wanted = new Map(filters.map(([name, value]) => [placeOf(name, table.names, 'column'), value]));
  for (const [at, value] of wanted) {
    if (value === EVERY_ROW) continue;
    const reason = `Its ${table.names[at]} is not ${quoted(value)}.`;
    sheet.skipRows((row) => (plainText(String(cellAt(row, at))) === plainText(value) ? undefined : reason));
  }
  return new Set(wanted.keys());
}

/** Where a column names several things, the user says whose rows are wanted. */
function askWhichRows(sheet: LedgerSheet, { name, at }: Column): void {
  const values = valuesIn(sheet.rows, at);
  if (values.length < 2) return;
  sheet.reading.ask({
    option: 'filters',
    subject: name,
    prompt: `The column ${quoted(name)} has several values. Which rows are for “${sheet.target.contract}”?`,
    choices: [
      { value: `${name}=${EVERY_ROW}`, label: 'All rows' },
      ...values.map((value) => ({ value: `${name}=${value}`, label: value })),
    ],
  });
}

function skipOtherContracts(sheet: LedgerSheet, column: Column): void {
  const own = plainText(sheet.target.contract);
  const others = new Set(sheet.target.otherContracts.map(plainText));
  const namesOwn = sheet.rows.some((row) => plainText(sheet.text(row, column)) === own);
  sheet.skipRows((row) => {
    const name = sheet.text(row, column);
    const isOther = plainText(name) !== own && (namesOwn || others.has(plainText(name)));
    return isOther ? `It is for ${quoted(name)}, not for “${sheet.target.contract}”.` : undefined;
  });
  askWhichRows(sheet, column);
}

/** Returns the ids of the deals that are cancelled. Their earlier rows go too. */
function skipCancelled(sheet: LedgerSheet): string[] {
  const lastOfId = new Map<string, boolean>();
  for (const column of sheet.all('status')) {
    const isFlag = CANCELLED.test(column.words);
    const isStatus = column.chosen || /status|state|active|live|valid/.test(column.words);
    const isDead = remembering((text: string): boolean => {
      const words = wordsOf(text);
      if (CANCELLED.test(words) || (isFlag && (YES.test(words) || isDate(text)))) return true;
      if (words === '' || CONFIRMED.test(words) || (isFlag ? NO.test(words) : !isStatus || YES.test(words)))
        return false;
      return sheet.reading.meaningOf(text, column, TAKE_OR_SKIP) === 'skip';
    });
    sheet.skipRows((row) => {
      const status = sheet.text(row, column);
      lastOfId.set(sheet.dealId(row), isDead(status));
      return isDead(status) ? `Its ${column.name} is ${quoted(status)}.` : undefined;
    });
  }
  const cancelled = new Set([...lastOfId].flatMap(([each, dead]) => (dead && each !== '' ? [each] : [])));
  sheet.skipRows((row) => (cancelled.has(sheet.dealId(row)) ? 'A later row cancels it.' : undefined));
  return [...cancelled];
}

function skipOtherProducts(sheet: LedgerSheet, filtered: Set<number>): void {
  const { hub } = sheet.target;
  const option = 'It is an option, and the blotter holds only futures and forwards.';
  const hasTerms = (row: Row, column: Column): boolean =>
    !/^(?:[0 ]*|f|fut|futures?|forward|n|no)$/.test(wordsOf(sheet.text(row, column)));
  sheet.skipRows((row) => (sheet.all('option').some((column) => hasTerms(row, column)) ? option : undefined));
  const columns = sheet.all('product', 'period').filter(({ at }) => !filtered.has(at));
  const reasonAgainst = remembering((text: string): string | undefined => {
    const named = hubNamedIn(text);
    if (OPTION.test(wordsOf(text))) return option;
    if (NOT_GAS.test(wordsOf(text))) return `${quoted(text)} is no fixed-price gas future or forward.`;
    return hub && named && named !== hub ? `It is on ${named}, and the contract is on ${hub}.` : undefined;
  });
  sheet.skipRows((row) => columns.map((column) => reasonAgainst(sheet.text(row, column))).find(Boolean));

  const hubOf = remembering(hubNamedIn);
  for (const column of columns) {
    const isOwn = (row: Row): boolean =>
      hub !== undefined && columns.some((each) => hubOf(sheet.text(row, each)) === hub);
    const productOf = remembering((text: string) => (column.role === 'period' ? productIn(text) : text));
    const products = new Set(sheet.rows.map((row) => productOf(sheet.text(row, column))));
    const placed = /hub|location|point|area|symbol|ticker/.test(column.words) || [...products].some(hubOf);
    if (!placed) continue;
    const isWanted = remembering(
      (product: string) => sheet.reading.meaningOf(product, column, TAKE_OR_SKIP) === 'take',
    );
    sheet.skipRows((row) => {
      const product = productOf(sheet.text(row, column));
      // `TTF/THE` names two hubs, and so none.
      const twoHubs = product.split(/[/-]/).filter(hubOf).length > 1 && !hubOf(product);
      const mayDiffer = products.size > 1 || (hub !== undefined && /hub|location|point|area/.test(column.words));
      const doubtful = twoHubs || (mayDiffer && product !== '' && !isOwn(row));
      return doubtful && !isWanted(product) ? `Its ${column.name} is ${quoted(product)}.` : undefined;
    });
  }
}

/** A type that Cavern does not know may be an option's or an index deal's. */
export function skipOtherKinds(sheet: LedgerSheet): void {
  for (const column of sheet.columns.filter(({ role, words }) => (!role || role === 'product') && KIND.test(words))) {
    const isWanted = remembering(
      (kind: string) =>
        ORDINARY.test(wordsOf(kind)) ||
        !!hubNamedIn(kind) ||
        sheet.reading.meaningOf(kind, column, TAKE_OR_SKIP) === 'take',
    );
    sheet.skipRows((row) =>
      isWanted(sheet.text(row, column)) ? undefined : `Its ${column.name} is ${quoted(sheet.text(row, column))}.`,
    );
  }
}

/** Returns the ids of the deals that the file calls cancelled. */
export function chooseRows(sheet: LedgerSheet): string[] {
  skipFrame(sheet);
  const filtered = applyFilters(sheet);
  const cancelled = skipCancelled(sheet);
  if (sheet.target.list === 'deals') skipOtherProducts(sheet, filtered);
  for (const column of sheet.all('contract')) if (!filtered.has(column.at)) skipOtherContracts(sheet, column);
  if (sheet.rows.length === 0) sheet.reading.fail();
  return cancelled;
}
