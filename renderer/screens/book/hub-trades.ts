import type { IsoDay } from '../../../core/case/days';
import type { Position } from '../../../core/desk/position';
import { netTrades, tradableVolume, type HedgeKind, type Trade } from '../../../core/desk/trades';
import type { Draft } from '../../stores/documents';
import { unitsOf, type Units } from '../../ui/format/labels';
import { formatNumber, formatPrice, formatVolume } from '../../ui/format/numbers';
import type { Column } from '../../ui/tables/columns';

/** A hub's positions of one date, whose hedges are netted. */
export interface HubPositions {
  hub: Draft<'hub'>;
  date: IsoDay;
  members: { contract: Draft<'contract'>; position: Position }[];
}

export interface TradeRow {
  group: HubPositions;
  units: Units;
  trade: Trade;
  /** What is to be dealt: the trade's volume, in whole lots if asked. */
  volume: number;
}

export function tradeRows(group: HubPositions, kind: HedgeKind, wholeLots: boolean): TradeRow[] {
  const { market, lot } = group.hub.body;
  const lines = group.members.map(({ position }) => position.hedging[kind]);
  return netTrades(lines, lot).map((trade) => ({
    group,
    units: unitsOf(market),
    trade,
    volume: tradableVolume(wholeLots ? trade : { volume: trade.volume }),
  }));
}

function sideOf(volume: number): string {
  if (volume === 0) return 'Hedged';
  return volume > 0 ? 'Buy' : 'Sell';
}

function lotsOf({ trade, volume }: TradeRow): number | undefined {
  return trade.lotVolume && volume ? Number((Math.abs(volume) / trade.lotVolume).toPrecision(10)) : undefined;
}

/** Without `units`, each row names its hub and its units. */
export function tradeColumns(units?: Units): Column<TradeRow>[] {
  const volume = { unit: units?.volume, format: formatVolume };
  const named = (label: string, value: (row: TradeRow) => string): Column<TradeRow>[] =>
    units ? [] : [{ label, value }];
  return [
    ...named('Hub', ({ group }) => group.hub.name),
    { label: 'Product', value: ({ trade }) => trade.label },
    { label: 'Trade', value: (row) => sideOf(row.volume) },
    { label: 'Lots', value: lotsOf, format: (lots) => formatNumber(lots, Number.isInteger(lots) ? 0 : 2) },
    { label: 'Volume', ...volume, value: (row) => Math.abs(row.volume) || undefined },
    ...named('Unit', (row) => row.units.volume),
    { label: 'Price', unit: units?.price, value: ({ trade }) => trade.price, format: formatPrice },
    ...named('Currency', (row) => row.units.money),
    { label: 'Wanted', ...volume, value: ({ trade }) => trade.wanted },
    { label: 'Held', ...volume, value: ({ trade }) => trade.held },
  ];
}
