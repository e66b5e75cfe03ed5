import { DEFAULTS, type AsianTerms, type Case, type Model, type StorageTerms } from '../case/schema';
import { periodLabel } from '../market/periods';
import { resolveQuote } from '../market/quotes';
import { describeLoading } from '../models/loading';
import { tidy } from '../case/problem';

export type InputGroup = 'date' | 'terms' | 'curve' | 'model' | 'engine';

export const GROUP_NAMES: Record<InputGroup, string> = {
  date: 'Date',
  terms: 'Terms',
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

type Entry = [label: string, value: number | string | undefined, unit?: string];

interface Units {
  money: string;
  volume: string;
  price: string;
}

function span({ firstDay, lastDay }: { firstDay: string; lastDay: string }): string {
  return firstDay === lastDay ? firstDay : `${firstDay} to ${lastDay}`;
}

/** A zero says no more than leaving the term out, so it is not listed and not a difference. */
function unlessZero(value?: number): number | undefined {
  return value || undefined;
}

function inPercent(share?: number): number | undefined {
  return share && tidy(100 * share);
}

function storageEntries(terms: StorageTerms, { money, volume, price }: Units): Entry[] {
  const rate = `${volume}/day`;
  return [
    ['Capacity', terms.capacity, volume],
    ['Opening stock', terms.inventory ?? 0, volume],
    ['Injection rate', terms.injectionRate, rate],
    ['Withdrawal rate', terms.withdrawalRate, rate],
    ['Injection cost', unlessZero(terms.injectionCost), price],
    ['Withdrawal cost', unlessZero(terms.withdrawalCost), price],
    ['Injection fuel', inPercent(unlessZero(terms.injectionFuel)), '%'],
    ['Withdrawal fuel', inPercent(unlessZero(terms.withdrawalFuel)), '%'],
    ['Holding cost', unlessZero(terms.holdingCost), `${price}/day`],
    ['Idle cost', unlessZero(terms.idleCost), `${money}/day`],
    ['Closing target', terms.terminal?.target ?? 0, volume],
    ...(['surplus', 'shortfall'] as const).flatMap((name): Entry[] => {
      const side = terms.terminal?.[name];
      return [
        [`Closing ${name}, price`, side && (side.spotFactor ?? 0), '× spot'],
        [`Closing ${name}, penalty`, unlessZero(side?.penalty), price],
      ];
    }),
    ['Settlement after month end', terms.settlementDaysAfterMonthEnd, 'days'],
    ...(terms.ratchets ?? []).flatMap((table): Entry[] => [
      [`Ratchets from ${table.from}`, table.interpolation],
      ...table.levels.flatMap((level, at): Entry[] => [
        [`Ratchets from ${table.from}, row ${at + 1} stock`, level.inventory, volume],
        [`Ratchets from ${table.from}, row ${at + 1} injection`, level.injectionRate, rate],
        [`Ratchets from ${table.from}, row ${at + 1} withdrawal`, level.withdrawalRate, rate],
      ]),
    ]),
    ...(terms.availability ?? []).flatMap((row): Entry[] => [
      [`Injection available ${span(row)}`, inPercent(row.injection), '%'],
      [`Withdrawal available ${span(row)}`, inPercent(row.withdrawal), '%'],
    ]),
    ...(terms.inventoryLimits ?? []).flatMap((row): Entry[] => [
      [`Minimum stock ${span(row)}`, row.min, volume],
      [`Maximum stock ${span(row)}`, row.max, volume],
    ]),
  ];
}

function asianEntries(terms: AsianTerms, { volume, price }: Units): Entry[] {
  return [
    ['Right', terms.right],
    ['Strike', terms.strike, price],
    ['Volume', terms.volume ?? 1, volume],
    ...(terms.fixings ?? []).flatMap((fixing): Entry[] => [
      [`Fixing ${fixing.date}, weight`, fixing.weight ?? 1],
      [`Fixing ${fixing.date}, price`, fixing.price, price],
    ]),
  ];
}

function marketEntries({ market }: Case, { money, volume, price }: Units): Entry[] {
  const rates = market.interestRate ?? 0;
  return [
    ['Currency', money],
    ['Volume unit', volume],
    ...(typeof rates === 'number'
      ? [['Interest rate', inPercent(rates), '%'] satisfies Entry]
      : rates.map(({ date, rate }): Entry => [`Interest rate to ${date}`, inPercent(rate), '%'])),
    ['Days per year', market.daysPerYear ?? DEFAULTS.daysPerYear],
    ['Bid-ask spread', unlessZero(market.bidAskSpread), price],
    ['Curve shape', market.curve.shape ?? 'step'],
    ...(market.curve.quotes ?? [])
      .map(resolveQuote)
      .map((quote): Entry => [`Quote ${periodLabel(quote)}`, quote.price, price]),
  ];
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
      ];
    }),
    ...correlations.flatMap((row, i) =>
      row.slice(0, i).map((value, j): Entry => [`Correlation of factors ${j + 1} and ${i + 1}`, unlessZero(value)]),
    ),
  ];
}

/** Every input that bears on the value, each under a label of its own. */
export function inputsOf(input: Case): InputRow[] {
  const { contract, market, engine = {} } = input;
  const money = market.currency ?? DEFAULTS.currency;
  const volume = market.unit ?? DEFAULTS.unit;
  const units = { money, volume, price: `${money}/${volume}` };
  const groups: Record<InputGroup, Entry[]> = {
    date: [['Valuation date', input.valuationDate, 'date']],
    terms: [
      ['Contract type', contract.type],
      ['First day', contract.firstDay, 'date'],
      ['Last day', contract.lastDay, 'date'],
      ...(contract.type === 'storage'
        ? storageEntries(contract, units)
        : contract.type === 'asian'
          ? asianEntries(contract, units)
          : []),
    ],
    curve: marketEntries(input, units),
    model: modelEntries(input.model),
    engine: [
      ['Method', contract.type === 'storage' ? (engine.method ?? 'lsmc') : engine.method],
      ['Paths', engine.paths],
      ['Seed', engine.seed ?? DEFAULTS.seed],
      ['Inventory levels', engine.inventoryLevels],
      ['Re-optimise every', engine.reoptimiseEveryDays, 'days'],
    ],
  };
  const repeats = new Map<string, number>();
  return (Object.keys(groups) as InputGroup[]).flatMap((group) =>
    groups[group].flatMap(([label, value, unit = '']) => {
      if (value === undefined) return [];
      const count = (repeats.get(label) ?? 0) + 1;
      repeats.set(label, count);
      return [{ group, label: count === 1 ? label : `${label} (${count})`, value, unit }];
    }),
  );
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
