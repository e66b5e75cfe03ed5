import { utils, write } from '@e965/xlsx';
import * as fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { dayOf, isIsoDay, toIso } from '../../../core/case/days';
import { LIMITS } from '../../../core/case/limits';
import { parseCase } from '../../../core/case/parse';
import { ProblemError } from '../../../core/case/problem';
import { buildCurve } from '../../../core/market/curve';
import { openQuestionOf, withAnswer } from '../../../core/market/import/answers';
import { importHistory } from '../../../core/market/import/history';
import { parseNumber } from '../../../core/market/import/cells/numbers';
import { importPrices } from '../../../core/market/import/prices';
import { importQuotes } from '../../../core/market/import/quotes';
import { MARKET_LIMITS } from '../../../core/market/limits';
import { marketHistorySchema } from '../../../core/market/prices';
import example from '../../../examples/seasonal-full-terms.json';

function resultOrProblem(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    expect(error.problem.kind).toBe('input');
    return undefined;
  }
}

/** Whatever is answered, the next step is prices or another question, and never the same one or a refusal. */
function expectAnswersLeadOn(read, source, options, asked = []) {
  const question = openQuestionOf(read(source, options));
  if (!question) return;
  expect(asked).not.toContain(JSON.stringify(question));
  for (const { value } of question.choices)
    expectAnswersLeadOn(read, source, withAnswer(options, question, value), [...asked, JSON.stringify(question)]);
}

function expectSound(source, given = {}) {
  const options = { asOf: '2027-01-29', ...given };
  for (const read of [importQuotes, importHistory, importPrices]) {
    const imported = resultOrProblem(() => read(source, options));
    if (!imported) continue;
    const open = imported.questions.filter(({ answer }) => answer === undefined);
    expect(open.length).toBe(imported.rows.length > 0 ? 0 : 1);
    for (const { choices } of open) expect(choices.length).toBeGreaterThan(1);
    expectAnswersLeadOn(read, source, options);
    if (read === importPrices) imported.rows.forEach((history) => marketHistorySchema.parse(history));
    else
      for (const { price, ...days } of imported.rows)
        expect(Number.isFinite(price) && Object.values(days).every(isIsoDay)).toBe(true);
  }
}

describe('any input gives a result or an input problem', () => {
  it('for tables of plausible cells', async () => {
    const cell = fc.oneof(
      {
        weight: 9,
        arbitrary: fc.constantFrom(
          '',
          'n/a',
          'Price',
          'Start',
          'End',
          'Month',
          'Year',
          'Hub',
          'Jan27',
          'Q1 27',
          'NGF27',
          'CLF27',
          'M+1',
          'NG01',
          'NGJ7',
          'DA',
          'BOM',
          'Date',
          'Trade date',
          '202704',
          '2027-01-29 16:00',
          '2027',
          '46388',
          '2027-01-01',
          '01/02/27',
          '13.01.2027',
          '31.5',
          '1,234',
          '1.234',
          '-4',
          '"',
          '__proto__',
        ),
      },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 6 }) },
    );
    const options = fc.record(
      {
        column: cell,
        dateColumn: cell,
        filters: fc.tuple(fc.tuple(cell, cell).map((pair) => pair.join('='))),
        dateOrder: fc.constantFrom('dmy', 'mdy', 'ymd'),
      },
      { requiredKeys: [] },
    );
    const rows = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 8 });
    await fc.assert(
      fc.property(
        rows,
        fc.constantFrom(',', ';', '\t', ' '),
        fc.oneof(fc.constant({}), options),
        (table, delimiter, chosen) => expectSound(table.map((cells) => cells.join(delimiter)).join('\n'), chosen),
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it('for tables of plausible columns', async () => {
    const kinds = [
      [
        ['Date', 'Trade date', 'Expiry', 'Start', 'End'],
        ['2027-01-28', '2027-01-29', '01/02/2027', '2027-03-01', ''],
      ],
      [
        ['Contract', 'Month'],
        ['Mar27', 'Q2 27', 'M+1', 'DA', 'NGJ7', 'CLJ27', 'GAS XX Apr 27', 'soon'],
      ],
      [
        ['Hub', 'Product', 'Unit'],
        ['TTF', 'ttf', 'NBP', 'Zone', 'Zone 2', 'Month', 'a=b', ''],
      ],
      [
        ['Bid', 'Ask', 'Settle', 'M+1', 'M+2', 'Apr27'],
        ['30.5', '31', '1,234', '1.234', 'n/a'],
      ],
    ];
    const column = fc
      .constantFrom(...kinds, kinds[3])
      .chain(([headings, cells]) =>
        fc.tuple(fc.constantFrom(...headings), ...Array(5).fill(fc.constantFrom(...cells))),
      );
    await fc.assert(
      fc.property(fc.array(column, { minLength: 2, maxLength: 6 }), (columns) =>
        expectSound(columns[0].map((_, row) => columns.map((cells) => cells[row]).join('\t')).join('\n')),
      ),
      { seed: 7, numRuns: 80 },
    );
  });

  it('for random bytes', async () => {
    await fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => expectSound(bytes)),
      { seed: 2, numRuns: 200 },
    );
  });

  it.each(['xlsx', 'biff8'])('for a damaged %s workbook', async (bookType) => {
    const book = utils.book_new(
      utils.aoa_to_sheet([
        ['Date', 'Price'],
        ['2027-01-04', 31.5],
        ['2027-01-05', 32],
      ]),
    );
    const whole = new Uint8Array(write(book, { type: 'array', bookType, compression: true }));
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.property(damage, (changes) => {
        const bytes = whole.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        expectSound(bytes);
      }),
      { seed: 3, numRuns: 50 },
    );
  });

  it('for a case with any value in any place', async () => {
    const paths = (value) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [[key], ...paths(value[key]).map((rest) => [key, ...rest])])
        : [];
    await fc.assert(
      fc.property(fc.constantFrom(...paths(example)), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
        const changed = structuredClone(example);
        path.slice(0, -1).reduce((part, key) => part[key], changed)[path.at(-1)] = value;
        const daily = resultOrProblem(() => buildCurve(parseCase(changed).market.curve));
        expect(daily?.prices.some(Number.isFinite)).not.toBe(false);
      }),
      { seed: 4, numRuns: 1000 },
    );
  });
});

it('reads back numbers as Intl writes them', async () => {
  const locales = [
    ['en-US', 'point'],
    ['de-CH', 'point'],
    ['de-DE', 'comma'],
    ['fr-FR', 'comma'],
    ['sv-SE', 'comma'],
  ];
  await fc.assert(
    fc.property(fc.integer({ min: -2e9, max: 2e9 }), fc.constantFrom(...locales), (thousandths, [locale, mark]) => {
      expect(parseNumber((thousandths / 1000).toLocaleString(locale), mark)).toBe(thousandths / 1000);
    }),
    { seed: 5, numRuns: 500 },
  );
});

it('reads a history rightly or asks, in any locale', async () => {
  const locales = fc.constantFrom(
    ['en-US', ','],
    ['en-GB', '\t'],
    ['de-DE', ';'],
    ['de-DE', '\t'],
    ['fr-FR', ';'],
    ['sv-SE', ';'],
  );
  const thousandths = fc.array(fc.integer({ min: 500, max: 3e6 }), { minLength: 3, maxLength: 40 });
  await fc.assert(
    fc.property(locales, fc.integer({ min: 0, max: 9000 }), thousandths, ([locale, delimiter], start, prices) => {
      const rows = prices.map((price, at) => ({ date: toIso(dayOf(2000, 1, 1) + start + at), price: price / 1000 }));
      const lines = rows.map(
        ({ date, price }) =>
          `${new Date(date).toLocaleDateString(locale, { timeZone: 'UTC' })}${delimiter}"${price.toLocaleString(locale)}"`,
      );
      const read = importHistory(lines.join('\r\n'));
      if (read.questions.every(({ answer }) => answer !== undefined)) expect(read.rows).toEqual(rows);
      else expect(prices.length).toBeLessThan(13);
    }),
    { seed: 6, numRuns: 300 },
  );
});

describe('limits', () => {
  const days = (count) => Array.from({ length: count }, (_, at) => `${toIso(at)},3`).join('\n');

  it.each([
    ['file size', () => importQuotes(new Uint8Array(MARKET_LIMITS.fileBytes + 1)), /limit is 100 MB/],
    ['rows', () => importQuotes('Jan27,3\n'.repeat(MARKET_LIMITS.rows + 1)), /2,000,000 rows/],
    ['columns', () => importQuotes(`Jan27${',3'.repeat(MARKET_LIMITS.columns)}`), /1,000 columns/],
    ['cells', () => importQuotes(`Jan27${',3'.repeat(500)}\n`.repeat(33_000)), /16,000,000 cells/],
    ['quotes', () => importQuotes(days(LIMITS.quotes + 1)), /at most 20,000/],
    ['days of history', () => importHistory(days(MARKET_LIMITS.historyPrices + 1)), /at most 60,000/],
  ])('refuses past the limit on %s', (_, read, message) => expect(read).toThrow(message));

  it('refuses a workbook by the size that it says it unpacks to', () => {
    const archive = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': Buffer.from(days(100_000)) }, { level: 1 }));
    const UNPACKED_SIZE_OFFSET = 24;
    archive.writeUInt32LE(
      MARKET_LIMITS.unpackedWorkbookBytes + 1,
      archive.indexOf('PK\x01\x02') + UNPACKED_SIZE_OFFSET,
    );
    expect(() => importQuotes(archive)).toThrow(/unpacks to more than the limit of 100 MB/);
  });

  it('refuses a workbook with a price beyond the last row allowed', () => {
    const sheet = utils.aoa_to_sheet([
      ['Jan27', 31],
      ['Feb27', 30],
    ]);
    const parts = unzipSync(new Uint8Array(write(utils.book_new(sheet), { type: 'array' })));
    const far = MARKET_LIMITS.rows + 5;
    const xml = strFromU8(parts['xl/worksheets/sheet1.xml']).replace(/ r="([AB]?)2"/g, ` r="$1${far}"`);
    expect(() => importQuotes(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(xml) }))).toThrow(
      /2,000,000 rows/,
    );
  });
});
