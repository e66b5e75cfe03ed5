import type { CashFlowDistribution, StorageDay, StorageMonth, Valuation } from '../../../core/engines/results';
import type { Units } from '../../ui/format/labels';
import { decimalsFor, formatNumber, formatPercent, formatPrice } from '../../ui/format/numbers';
import { formatProbability, probabilitiesOf } from '../../ui/format/quantiles';
import type { Column } from '../../ui/tables/columns';

function priceColumn<Row>(label: string, units: Units, value: Column<Row>['value']): Column<Row> {
  return { label, unit: units.price, value, format: formatPrice };
}

export function monthColumns(units: Units): Column<StorageMonth>[] {
  return [
    { label: 'Month', value: (month) => month.month },
    priceColumn('Forward', units, (month) => month.forward),
    { label: 'Delta', unit: units.volume, value: (month) => month.delta },
    { label: 'Hedge to buy', unit: units.volume, value: (month) => month.hedge },
    { label: 'Injected', unit: units.volume, value: (month) => month.injected },
    priceColumn('Injected at', units, (month) => month.injectionPrice),
    { label: 'Withdrawn', unit: units.volume, value: (month) => month.withdrawn },
    priceColumn('Withdrawn at', units, (month) => month.withdrawalPrice),
  ];
}

export function dayColumns(units: Units): Column<StorageDay>[] {
  const stock = (label: string, value: Column<StorageDay>['value']): Column<StorageDay> => ({
    label,
    unit: units.volume,
    value,
  });
  return [
    { label: 'Day', value: (day) => day.date },
    priceColumn('Forward', units, (day) => day.forward),
    priceColumn('Inject below', units, (day) => day.injectBelow),
    priceColumn('Withdraw above', units, (day) => day.withdrawAbove),
    stock('Intrinsic stock', (day) => day.intrinsicInventory),
    stock('Mean stock', (day) => day.meanInventory),
    ...['0.05', '0.25', '0.5', '0.75', '0.95'].map((key) =>
      stock(`${formatProbability(key)} stock`, (day) => day.inventoryQuantiles[key]),
    ),
    stock('Least feasible', (day) => day.minInventory),
    stock('Most feasible', (day) => day.maxInventory),
  ];
}

interface Statistic {
  label: string;
  of(distribution: CashFlowDistribution): number;
  format?(value: number): string;
}

export function riskTable(result: Valuation): { columns: Column<Statistic>[]; rows: Statistic[] } {
  const { cashFlow, currency } = result;
  const decimals = Math.min(decimalsFor(cashFlow.mean), decimalsFor(cashFlow.standardDeviation || cashFlow.mean));
  const column = (label: string, distribution: CashFlowDistribution): Column<Statistic> => ({
    label,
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
  if (result.contractType === 'asian')
    return { columns: [name, column('Payoff', cashFlow)], rows: [...spread, ...quantiles] };

  const losses: Statistic[] = [
    { label: 'Chance of a loss', of: ({ chanceOfLoss }) => chanceOfLoss, format: formatPercent },
    ...probabilitiesOf(cashFlow.expectedShortfall).map((key): Statistic => ({
      label: `Expected shortfall, worst ${formatProbability(key)}`,
      of: ({ expectedShortfall }) => expectedShortfall[key],
    })),
  ];
  return {
    columns: [name, column('Unhedged', cashFlow), column('Hedged', result.hedgedCashFlow)],
    rows: [...spread, ...losses, ...quantiles],
  };
}
