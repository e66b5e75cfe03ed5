import { toIso } from '../../../core/case/days';
import { datesOf, tradingDaysOf, type DatedSpot } from '../../../core/market/conventions/gas-days';
import type { Conventions } from '../../../core/market/conventions/markets';
import { describeDays } from '../../../core/market/periods';
import type { SpotKind, SpotPrice } from '../../../core/market/prices';
import type { Column } from '../tables/columns';
import { formatImportedPrice } from './offer';

export const SPOT_KIND_WORDS: Record<SpotKind, string> = {
  'day-ahead': 'Day-ahead',
  weekend: 'Weekend',
  'within-day': 'Within-day',
  'gas-day': 'By gas day',
};

/** The latest first. */
export function spotRows(spot: SpotPrice[], conventions: Conventions): DatedSpot[] {
  const trades = tradingDaysOf(spot, conventions);
  return spot
    .map((price) => datesOf(price, conventions, trades))
    .sort((a, b) => b.tradeDay - a.tradeDay || b.firstDay - a.firstDay);
}

export function spotColumns(unit: string): Column<DatedSpot>[] {
  return [
    { label: 'Trade date', value: ({ kind, tradeDay }) => (kind ? toIso(tradeDay) : 'Not known') },
    { label: 'Gas days', value: (spot) => (spot.firstDay <= spot.lastDay ? describeDays(spot) : 'None') },
    { label: 'Product', value: ({ kind }) => (kind ? SPOT_KIND_WORDS[kind] : '') },
    { label: 'Price', unit, value: ({ price }) => price, format: formatImportedPrice },
  ];
}
