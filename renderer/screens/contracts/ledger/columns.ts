import { figure } from '../../../../core/case/problem';
import type { Deal, RecordedFlow } from '../../../../core/desk/blotter/entries';
import type { Units } from '../../../ui/format/labels';
import { formatNumber, formatPrice, formatVolume } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';

export const SETTLEMENT_NAMES = { daily: 'Physical', final: 'Cash' };

/** A price as it was dealt keeps all its digits. */
function formatDealt(price: number): string {
  const usual = formatPrice(price);
  return Number(usual.replace('−', '-')) === price ? usual : figure(price).replace('-', '−');
}

function sideOf({ volume }: Deal): string {
  if (volume === 0) return 'Internal';
  return volume > 0 ? 'Buy' : 'Sell';
}

function sharesOf({ parts }: Deal, unit: string): string {
  if (parts.length === 1) return parts[0].contract;
  const shares = parts.map(
    ({ contract, volume }) => `${contract} ${volume > 0 ? 'buys' : 'sells'} ${formatVolume(Math.abs(volume))}`,
  );
  return `${shares.join(', ')} ${unit}`;
}

export function dealColumns(units: Units, deals: Deal[]): Column<Deal>[] {
  const whole = deals.every(({ lots = 0 }) => Number.isInteger(lots));
  const lots: Column<Deal> = {
    label: 'Lots',
    value: (deal) => deal.lots,
    format: (count) => formatNumber(count, whole ? 0 : 2),
  };
  return [
    { label: 'Deal id', value: ({ id }) => id ?? '' },
    { label: 'Trade date', value: ({ tradeDate }) => tradeDate },
    { label: 'Delivery', value: ({ period }) => period },
    { label: 'Side', value: sideOf },
    ...(deals.some((deal) => deal.lots !== undefined) ? [lots] : []),
    { label: 'Volume', unit: units.volume, value: ({ volume }) => volume, format: formatVolume },
    { label: 'Price', unit: units.price, value: ({ price }) => price, format: formatDealt },
    { label: 'Settlement', value: ({ settlement }) => SETTLEMENT_NAMES[settlement] },
    { label: 'Contract', value: (deal) => sharesOf(deal, units.volume) },
  ];
}

export function flowColumns(units: Units): Column<Pick<RecordedFlow, 'date' | 'volume' | 'price'>>[] {
  return [
    { label: 'Gas day', value: ({ date }) => date },
    { label: 'Volume', unit: units.volume, value: ({ volume }) => volume, format: formatVolume },
    { label: 'Price', unit: units.price, value: ({ price }) => price, format: formatDealt },
  ];
}
