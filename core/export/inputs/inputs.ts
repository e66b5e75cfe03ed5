import { DEFAULTS, type Case, type Model } from '../../case/schema';
import { unitsOf, type Units } from '../../case/wording';
import { flowsOf } from '../../contracts/contract-types';
import { periodLabel } from '../../market/periods';
import { daysOfQuote, resolveQuote } from '../../market/quotes';
import { describeLoading, describeScale } from '../../models/loading';
import { wordsFor } from '../contract-words';
import { inPercent, unlessZero, type Entry, type InputTable, type Listed } from './entries';
import { writerOf } from './terms';

export type InputGroup = 'date' | 'terms' | 'ledger' | 'curve' | 'model' | 'engine';

export const GROUP_NAMES: Record<InputGroup, string> = {
  date: 'Date',
  terms: 'Terms',
  ledger: 'Ledger',
  curve: 'Curve',
  model: 'Model',
  engine: 'Engine',
};

/** One input of a case in a trader's words. A day is its ISO text, with the unit `date`. */
export interface InputRow {
  group: InputGroup;
  label: string;
  value: number | string;
  unit: string;
}

function ledgerInputs({ ledger = {} }: Case, { volume, price }: Units): Listed {
  const amounts = [
    { label: 'Volume', unit: volume },
    { label: 'Price', unit: price },
  ];
  return {
    entries: [
      ['Ledger opens on', ledger.openingDate, 'date'],
      ['Opening price', ledger.openingPrice, price],
    ],
    tables: [
      {
        title: 'Flows',
        columns: [{ label: 'Day' }, ...amounts],
        rows: (ledger.flows ?? []).map((flow) => [flow.date, flow.volume, flow.price]),
        cellLabel: (column, date) => `Flow ${date}, ${column.toLowerCase()}`,
      },
      {
        title: 'Hedges',
        columns: [{ label: 'Delivery' }, ...amounts],
        rows: (ledger.hedges ?? []).map((hedge) => {
          const days = daysOfQuote(hedge);
          return [`${days ? periodLabel(days) : hedge.period}, traded ${hedge.tradeDate}`, hedge.volume, hedge.price];
        }),
        cellLabel: (column, trade) => `Hedge ${trade}, ${column.toLowerCase()}`,
      },
    ],
  };
}

function marketInputs({ market }: Case, { money, volume, price }: Units): Listed {
  const rates = market.interestRate ?? 0;
  return {
    entries: [
      ['Currency', money],
      ['Volume unit', volume],
      ['Trade date', market.tradeDate, 'date'],
      ['Spot price', market.spot, price],
      ['Interest rate', Array.isArray(rates) ? undefined : inPercent(rates), '%'],
      ['Days per year', market.daysPerYear ?? DEFAULTS.daysPerYear],
      ['Bid-ask spread', unlessZero(market.bidAskSpread), price],
      ['Curve shape', market.curve.shape ?? 'step'],
    ],
    tables: [
      {
        title: 'Interest rates',
        columns: [{ label: 'Day' }, { label: 'Interest rate', unit: '%' }],
        rows: Array.isArray(rates) ? rates.map(({ date, rate }) => [`to ${date}`, inPercent(rate)]) : [],
      },
      {
        title: 'Quotes',
        columns: [{ label: 'Period' }, { label: 'Quote', unit: price }],
        rows: (market.curve.quotes ?? []).map(resolveQuote).map((quote) => [periodLabel(quote), quote.price]),
      },
    ],
  };
}

function modelEntries({ factors, correlations = [] }: Model): Entry[] {
  return [
    ...factors.flatMap((factor, at): Entry[] => {
      const name = `Factor ${at + 1}`;
      return [
        [`${name} type`, factor.type],
        [`${name} mean reversion k`, 'k' in factor ? factor.k : undefined, 'per year'],
        [`${name} volatility σ`, factor.sigma],
        [`${name} skew θ`, 'theta' in factor ? factor.theta : undefined],
        [`${name} tail weight ν`, 'nu' in factor ? factor.nu : undefined, 'years'],
        [`${name} loading`, describeLoading(factor.loading)],
        [`${name} scale`, describeScale(factor.scale)],
      ];
    }),
    ...correlations.flatMap((row, i) =>
      row.slice(0, i).map((value, j): Entry => [`Correlation of factors ${j + 1} and ${i + 1}`, unlessZero(value)]),
    ),
  ];
}

function listedInputs(input: Case): [InputGroup, Listed][] {
  const { contract, engine = {} } = input;
  const units = unitsOf(input.market);
  const terms = writerOf(contract.type).inputs(contract, units);
  const span: Entry[] = [
    ['Contract type', contract.type],
    ['First day', contract.firstDay, 'date'],
    ['Last day', contract.lastDay, 'date'],
  ];
  const settings: Entry[] = [
    ['Method', engine.method ?? (flowsOf(contract) && 'lsmc')],
    ['Paths', engine.paths],
    ['Training paths', engine.trainingPaths],
    ['Seed', engine.seed ?? DEFAULTS.seed],
    [wordsFor(contract.type).flows?.levels ?? 'Levels', engine.inventoryLevels],
    ['Re-optimise every', engine.reoptimiseEveryDays, 'days'],
    ['Re-trades in', engine.products],
  ];
  return [
    ['date', { entries: [['Valuation date', input.valuationDate, 'date']] }],
    ['terms', { ...terms, entries: [...span, ...terms.entries] }],
    ['ledger', ledgerInputs(input, units)],
    ['curve', marketInputs(input, units)],
    ['model', { entries: modelEntries(input.model) }],
    ['engine', { entries: settings }],
  ];
}

function rowsOf(groups: [InputGroup, Entry[]][]): InputRow[] {
  const repeats = new Map<string, number>();
  return groups.flatMap(([group, entries]) =>
    entries.flatMap(([label, value, unit = '']) => {
      if (value === undefined) return [];
      const count = (repeats.get(label) ?? 0) + 1;
      repeats.set(label, count);
      return [{ group, label: count === 1 ? label : `${label} (${count})`, value, unit }];
    }),
  );
}

function cellsOf({ columns, rows, cellLabel = (column, row) => `${column} ${row}` }: InputTable): Entry[] {
  return rows.flatMap(([row, ...cells]) =>
    cells.map((cell, at): Entry => [cellLabel(columns[at + 1].label, row), cell, columns[at + 1].unit]),
  );
}

/** Every input that bears on the value, each under a label of its own. */
export function inputsOf(input: Case): InputRow[] {
  return rowsOf(
    listedInputs(input).map(([group, { entries, tables = [] }]) => [group, [...entries, ...tables.flatMap(cellsOf)]]),
  );
}

/** The same for a page: the inputs that stand alone, and each list as a table without its empty columns. */
export function inputsAndTables(input: Case): { inputs: InputRow[]; tables: (InputTable & { group: InputGroup })[] } {
  const listed = listedInputs(input);
  const tables = listed.flatMap(([group, { tables: all = [] }]) =>
    all
      .filter(({ rows }) => rows.length > 0)
      .map(({ title, columns, rows }) => {
        const used = columns.map((_, at) => rows.some((row) => row[at] !== undefined));
        const isUsed = (_: unknown, at: number): boolean => used[at];
        return { group, title, columns: columns.filter(isUsed), rows: rows.map((row) => row.filter(isUsed)) };
      }),
  );
  return { inputs: rowsOf(listed.map(([group, { entries }]) => [group, entries])), tables };
}

/** `before` or `after` is absent where only the other case has the input. */
export interface InputDifference extends Omit<InputRow, 'value'> {
  before?: number | string;
  after?: number | string;
}

export function differencesBetween(before: Case, after: Case): InputDifference[] {
  const rows = new Map<string, InputDifference>();
  for (const { value, ...row } of inputsOf(before)) rows.set(row.label, { ...row, before: value });
  for (const { value, ...row } of inputsOf(after))
    rows.set(row.label, { ...rows.get(row.label), ...row, after: value });
  const order = Object.keys(GROUP_NAMES);
  return [...rows.values()]
    .filter((row) => row.before !== row.after)
    .sort((a, b) => order.indexOf(a.group) - order.indexOf(b.group));
}
