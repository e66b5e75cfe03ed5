import type {
  FlowValuation,
  MonthExposure,
  MonthStrike,
  StorageDay,
  StorageMonth,
  Valuation,
} from '../../engines/results';
import type { FlowWords } from '../contract-words';
import { unitsOf, type Units } from '../../case/wording';
import { decimalsFor, formatNumber, formatPercent, formatPrice } from '../numbers';
import { formatProbability, probabilitiesOf } from '../quantiles';
import { inPercent } from '../inputs/entries';
import type { Column } from '../columns';
import { triggerLines } from './ladder';
import { moneyDecimals, type NamedDistribution, type Statistic, type Table } from './view';

function priceColumn<Row>(label: string, units: Units, value: Column<Row>['value']): Column<Row> {
  return { label, unit: units.price, value, format: formatPrice };
}

export function exposureColumns(units: Units): Column<MonthExposure>[] {
  return [
    { label: 'Month', value: (month) => month.month },
    priceColumn('Forward', units, (month) => month.forward),
    { label: 'Delta', unit: units.volume, value: (month) => month.delta },
    { label: 'Hedge to buy', unit: units.volume, value: (month) => month.hedge },
  ];
}

export function monthColumns(result: FlowValuation, { inward, outward }: FlowWords): Column<StorageMonth>[] {
  const units = unitsOf(result);
  const strikes = 'strikes' in result ? result.strikes : undefined;
  // With decimals of its own, a column of hedges that cancel would show their dust.
  const decimals = decimalsFor(10 * Math.max(...result.months.flatMap((month) => [month.injected, month.withdrawn])));
  const flow = (
    done: string,
    volume: 'injected' | 'withdrawn',
    price: 'injectionPrice' | 'withdrawalPrice',
  ): Column<StorageMonth>[] => [
    { label: done, unit: units.volume, value: (month) => month[volume] },
    priceColumn(`${done} at`, units, (month) => month[price]),
  ];
  const strikeOf = (row: StorageMonth): MonthStrike | undefined => strikes?.find(({ month }) => month === row.month);
  const strikeColumns: Column<StorageMonth>[] = [
    priceColumn('Strike', units, (month) => strikeOf(month)?.strike),
    {
      label: 'Strike fixed',
      unit: '%',
      value: (month) => inPercent(strikeOf(month)?.fixedShare),
      format: (share) => formatNumber(share, 0),
    },
  ];
  const columns: Column<StorageMonth>[] = [
    ...exposureColumns(units),
    ...(strikes ? strikeColumns : []),
    ...(inward ? flow(inward.done, 'injected', 'injectionPrice') : []),
    ...flow(outward.done, 'withdrawn', 'withdrawalPrice'),
    { label: 'Intrinsic hedge', unit: units.volume, value: (month) => month.intrinsicHedge },
  ];
  const format = (volume: number): string => formatNumber(volume, decimals);
  return columns.map((column) => (column.unit === units.volume ? { ...column, format } : column));
}

export function dayColumns(units: Units, words: FlowWords): Column<StorageDay>[] {
  const noun = words.stock.toLowerCase();
  const stock = (label: string, value: Column<StorageDay>['value']): Column<StorageDay> => ({
    label,
    unit: units.volume,
    value,
  });
  return [
    { label: 'Day', value: (day) => day.date },
    priceColumn('Forward', units, (day) => day.forward),
    ...triggerLines(words).map(({ key, name }) => priceColumn<StorageDay>(name, units, (day) => day[key])),
    stock(`Intrinsic ${noun}`, (day) => day.intrinsicInventory),
    stock(`Mean ${noun}`, (day) => day.meanInventory),
    ...['0.05', '0.25', '0.5', '0.75', '0.95'].map((key) =>
      stock(`${formatProbability(key)} ${noun}`, (day) => day.inventoryQuantiles[key]),
    ),
    stock('Least feasible', (day) => day.minInventory),
    stock('Most feasible', (day) => day.maxInventory),
  ];
}

/** `canLose` is false for an option, whose payoff is never negative. */
export function riskTable(
  result: Pick<Valuation, 'cashFlow' | 'currency' | 'fee'>,
  title: string,
  distributions: NamedDistribution[],
  canLose: boolean,
): Table<Statistic> {
  const { cashFlow, currency } = result;
  const decimals = Math.min(decimalsFor(cashFlow.mean), decimalsFor(cashFlow.standardDeviation || cashFlow.mean));
  const column = ({ name, distribution }: NamedDistribution): Column<Statistic> => ({
    label: name,
    unit: currency,
    value: (statistic) => statistic.of(distribution),
    formatInRow: (value, statistic) => statistic.format?.(value) ?? formatNumber(value, decimals),
  });
  const name: Column<Statistic> = { label: 'Statistic', value: (statistic) => statistic.label };
  const spread: Statistic[] = [
    { label: 'Mean of the paths', of: ({ mean }) => mean },
    { label: 'Standard deviation', of: ({ standardDeviation }) => standardDeviation },
  ];
  const quantiles = probabilitiesOf(cashFlow.quantiles).map((key): Statistic => ({
    label: `${formatProbability(key)} quantile`,
    of: (distribution) => distribution.quantiles[key],
  }));
  const losses: Statistic[] = [
    {
      label: `Chance of a loss${result.fee ? ' after the fee' : ''}`,
      of: ({ chanceOfLoss }) => chanceOfLoss,
      format: formatPercent,
    },
    ...probabilitiesOf(cashFlow.expectedShortfall).map((key): Statistic => ({
      label: `Expected shortfall, worst ${formatProbability(key)}`,
      of: ({ expectedShortfall }) => expectedShortfall[key],
    })),
  ];
  return {
    title,
    columns: [name, ...distributions.map(column)],
    rows: [...spread, ...(canLose ? losses : []), ...quantiles],
  };
}

/** Why the mean of the paths is not quite the value. Empty where nothing is simulated. */
export function meanRemark(result: Valuation, { distribution }: NamedDistribution): string {
  const paths = 'cashFlowPaths' in result ? result.cashFlowPaths : result.paths;
  if (paths < 2 || distribution.standardDeviation === 0 || result.method === 'rolling-intrinsic') return '';
  const error = formatNumber(distribution.standardDeviation / Math.sqrt(paths), moneyDecimals(result));
  const value =
    result.method === 'grid'
      ? 'above uses no paths, so it has no such error'
      : 'above is more precise, since most of that noise is taken out of it';
  return `The mean is the plain average of ${formatNumber(paths, 0)} paths, with a standard error of ${error}. The value ${value}.`;
}
