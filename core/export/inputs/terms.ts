import {
  DATED_COSTS,
  type AsianTerms,
  type ContractType,
  type Fee,
  type StorageTerms,
  type SwingTerms,
  type TermsOf,
} from '../../case/schema';
import type { Units } from '../../case/wording';
import { SIDES } from '../../contracts/storage/ratchets';
import { maximumTake } from '../../contracts/swing';
import { formatPrice, formatVolume } from '../numbers';
import { inPercent, span, unlessZero, type Entry, type InputTable, type InputValue, type Listed } from './entries';

type CostName = (typeof DATED_COSTS)[number];

export function costColumns({ price }: Units): Record<CostName, { label: string; unit: string }> {
  return {
    injectionCost: { label: 'Injection cost', unit: price },
    withdrawalCost: { label: 'Withdrawal cost', unit: price },
    injectionFuel: { label: 'Injection fuel', unit: '%' },
    withdrawalFuel: { label: 'Withdrawal fuel', unit: '%' },
    holdingCost: { label: 'Holding cost', unit: `${price}/day` },
  };
}

export const INDEX_NAMES = {
  expiry: 'The month’s future at expiry',
  'month-before': 'The future’s month-ahead average',
};

function feeEntry(fee: Fee | undefined, { money }: Units): Entry {
  return [fee?.per === 'term' ? 'Fee for the term' : `Fee a ${fee?.per}`, unlessZero(fee?.amount), money];
}

function ratchetTables(terms: StorageTerms, { volume }: Units): InputTable[] {
  const listed = (
    name: string,
    heading: { from: string; interpolation: string },
    rates: string[],
    rows: number[][],
  ): InputTable => {
    const title = `${name} from ${heading.from}, ${heading.interpolation}`;
    return {
      title,
      columns: [
        { label: 'Row' },
        { label: 'Stock', unit: volume },
        ...rates.map((label) => ({ label, unit: `${volume}/day` })),
      ],
      rows: rows.map((row, at) => [String(at + 1), ...row]),
      cellLabel: (column, row) => `${title}, row ${row} ${column.toLowerCase()}`,
    };
  };
  const names = { injection: 'Injection ratchets', withdrawal: 'Withdrawal ratchets' };
  return [
    ...(terms.ratchets ?? []).map((table) =>
      listed(
        'Ratchets',
        table,
        ['Injection', 'Withdrawal'],
        table.levels.map((row) => [row.inventory, row.injectionRate, row.withdrawalRate]),
      ),
    ),
    ...SIDES.flatMap((side) =>
      (terms[`${side}Ratchets`] ?? []).map((table) =>
        listed(
          names[side],
          table,
          ['Rate'],
          table.levels.map(({ inventory, rate }) => [inventory, rate]),
        ),
      ),
    ),
  ];
}

function storageInputs(terms: StorageTerms, units: Units): Listed {
  const { money, volume, price } = units;
  const costs = costColumns(units);
  const cost = (name: CostName, value?: number): InputValue => (costs[name].unit === '%' ? inPercent(value) : value);
  const days = { label: 'Days' };
  return {
    entries: [
      ['Capacity', terms.capacity, volume],
      ['Bundles', terms.bundleCount],
      ['Opening stock', terms.inventory ?? 0, volume],
      ['Injection rate', terms.injectionRate, `${volume}/day`],
      ['Withdrawal rate', terms.withdrawalRate, `${volume}/day`],
      ...DATED_COSTS.map((name): Entry => [costs[name].label, cost(name, unlessZero(terms[name])), costs[name].unit]),
      ['Idle cost', unlessZero(terms.idleCost), `${money}/day`],
      feeEntry(terms.fee, units),
      ['Closing target', terms.terminal?.target ?? 0, volume],
      ...(['surplus', 'shortfall'] as const).flatMap((name): Entry[] => {
        const side = terms.terminal?.[name];
        return [
          [`Closing ${name}, price`, side && (side.spotFactor ?? 0), '× spot'],
          [`Closing ${name}, penalty`, unlessZero(side?.penalty), price],
        ];
      }),
      ['Settlement after month end', terms.settlementDaysAfterMonthEnd, 'days'],
    ],
    tables: [
      ...ratchetTables(terms, units),
      {
        title: 'Outages and availability',
        columns: [days, { label: 'Injection available', unit: '%' }, { label: 'Withdrawal available', unit: '%' }],
        rows: (terms.availability ?? []).map((row) => [span(row), inPercent(row.injection), inPercent(row.withdrawal)]),
      },
      {
        title: 'Inventory limits',
        columns: [days, { label: 'Minimum stock', unit: volume }, { label: 'Maximum stock', unit: volume }],
        rows: (terms.inventoryLimits ?? []).map((row) => [span(row), row.min, row.max]),
      },
      {
        title: 'Limits by period, on the net volume',
        columns: [
          days,
          ...['Minimum injection', 'Maximum injection', 'Minimum withdrawal', 'Maximum withdrawal'].map((label) => ({
            label,
            unit: volume,
          })),
          { label: 'Shortfall penalty', unit: price },
          { label: 'Net withdrawal so far', unit: volume },
        ],
        rows: (terms.periodLimits ?? []).map((row) => [
          span(row),
          ...[row.minInjection, row.maxInjection, row.minWithdrawal, row.maxWithdrawal],
          row.shortfallPenalty,
          unlessZero(row.withdrawn),
        ]),
      },
      {
        title: 'Costs by date',
        columns: [days, ...DATED_COSTS.map((name) => costs[name])],
        rows: (terms.costs ?? []).map((row) => [span(row), ...DATED_COSTS.map((name) => cost(name, row[name]))]),
      },
    ],
  };
}

function swingInputs(terms: SwingTerms, units: Units): Listed {
  const { volume, price } = units;
  const { index } = terms;
  const [days, rate] = [{ label: 'Days' }, `${volume}/day`];
  const strike = index ? 'Added to the index' : 'Strike';
  return {
    entries: [
      ['Strike set by', index && INDEX_NAMES[index.fixing]],
      ['Share of the index', index && inPercent(index.factor ?? 1), '%'],
      [strike, terms.strike, price],
      ['Daily minimum', unlessZero(terms.dailyMin), `${volume}/day`],
      ['Daily maximum', terms.dailyMax, `${volume}/day`],
      ['Total minimum', unlessZero(terms.totalMin), volume],
      ['Total maximum', terms.totalMax, volume],
      ['Taken so far', unlessZero(terms.taken), volume],
      ['Shortfall penalty', terms.shortfallPenalty, price],
      feeEntry(terms.fee, units),
    ],
    tables: [
      {
        title: 'Strike and daily limits by date',
        columns: [
          days,
          { label: strike, unit: price },
          { label: 'Daily minimum', unit: rate },
          { label: 'Daily maximum', unit: rate },
        ],
        rows: (terms.schedule ?? []).map((row) => [span(row), row.strike, row.dailyMin, row.dailyMax]),
      },
      {
        title: 'Limits by period',
        columns: [
          days,
          { label: 'Minimum take', unit: volume },
          { label: 'Maximum take', unit: volume },
          { label: 'Shortfall penalty', unit: price },
          { label: 'Taken so far', unit: volume },
        ],
        rows: (terms.periodLimits ?? []).map((row) => [
          span(row),
          row.min,
          row.max,
          row.shortfallPenalty,
          unlessZero(row.taken),
        ]),
      },
      {
        title: 'Index fixings',
        columns: [{ label: 'Month' }, { label: 'Index', unit: price }],
        rows: (index?.fixings ?? []).map(({ month, date, price: fixed }) => [
          date ? `${month}, traded ${date}` : month,
          fixed,
        ]),
      },
    ],
  };
}

function strikeOf({ strike, schedule, index }: SwingTerms, { price }: Units): string {
  if (index) return 'a strike indexed to each month’s future';
  return schedule?.some((row) => row.strike !== undefined) ? 'strikes set by date' : `${formatPrice(strike)} ${price}`;
}

function asianInputs(terms: AsianTerms, { volume, price }: Units): Listed {
  return {
    entries: [
      ['Right', terms.right],
      ['Strike', terms.strike, price],
      ['Volume', terms.volume ?? 1, volume],
    ],
    tables: [
      {
        title: 'Fixings',
        columns: [{ label: 'Day' }, { label: 'Weight' }, { label: 'Price', unit: price }],
        rows: (terms.fixings ?? []).map(({ date, weight = 1, price: fixed }) => [date, weight, fixed]),
        cellLabel: (column, date) => `Fixing ${date}, ${column.toLowerCase()}`,
      },
    ],
  };
}

/** How a type's terms are written out. */
interface Writer<Terms> {
  /** "Storage", and what follows it in a sentence: "of 100 MWh". */
  kind(terms: Terms): string;
  size(terms: Terms, units: Units): string;
  inputs(terms: Terms, units: Units): Listed;
}

const WRITERS: { [Type in ContractType]: Writer<TermsOf[Type]> } = {
  storage: {
    kind: () => 'Storage',
    size: ({ capacity }, { volume }) => `of ${formatVolume(capacity)} ${volume}`,
    inputs: storageInputs,
  },
  swing: {
    kind: () => 'Swing',
    size: (terms, units) => `of up to ${formatVolume(maximumTake(terms))} ${units.volume} at ${strikeOf(terms, units)}`,
    inputs: swingInputs,
  },
  asian: {
    kind: ({ right }) => `Asian ${right}`,
    size: ({ strike }, { price }) => `struck at ${formatPrice(strike)} ${price}`,
    inputs: asianInputs,
  },
};

export function writerOf<Type extends ContractType>(type: Type): Writer<TermsOf[Type]> {
  return WRITERS[type];
}
