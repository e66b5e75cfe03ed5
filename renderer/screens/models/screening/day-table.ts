import type { Finding } from '../../../../core/calibration/types';
import type { IsoDay } from '../../../../core/case/days';
import { periodLabel } from '../../../../core/market/periods';
import type { MarketHistory } from '../../../../core/market/prices';
import { formatPrice } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';

/** Trade dates on either side of a finding, to compare it with. */
const AROUND = 4;
const MOST_PRODUCTS = 30;

export interface DayRow {
  date: IsoDay;
  suspect: boolean;
  /** By the product's label. */
  prices: Map<string, number>;
}

/** The prices of a finding's days and of those around them. */
export function dayTable(
  { spot, curves }: MarketHistory,
  finding: Finding,
): { columns: Column<DayRow>[]; rows: DayRow[] } {
  const suspect = new Set(finding.dates);
  const around = <Item>(items: Item[], dateOf: (item: Item) => IsoDay): Item[] => {
    const isSuspect = (item: Item): boolean => suspect.has(dateOf(item));
    return items.slice(Math.max(0, items.findIndex(isSuspect) - AROUND), items.findLastIndex(isSuspect) + AROUND + 1);
  };
  const days: [IsoDay, [string, number][]][] =
    finding.prices === 'spot'
      ? around(spot, ({ date }) => date).map(({ date, price }) => [date, [['Day-ahead', price]]])
      : around(curves, ({ tradeDate }) => tradeDate).map(({ tradeDate, quotes }) => [
          tradeDate,
          quotes
            .slice(0, MOST_PRODUCTS)
            .map(([firstDay, lastDay, price]) => [periodLabel({ firstDay, lastDay }), price]),
        ]);
  const rows = days.map(([date, prices]) => ({ date, suspect: suspect.has(date), prices: new Map(prices) }));
  const products = [...new Set(rows.flatMap(({ prices }) => [...prices.keys()]))].slice(0, MOST_PRODUCTS);
  return {
    rows,
    columns: [
      { label: 'Trade date', value: (row) => row.date },
      ...products.map((label) => ({ label, value: (row: DayRow) => row.prices.get(label), format: formatPrice })),
    ],
  };
}
