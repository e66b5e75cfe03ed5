/** The gas that a contract opens with needs a cost, or the P&L counts it as free. */
import { toDay, type IsoDay } from '../case/days';
import { figure } from '../case/problem';
import { flowsOf } from '../contracts/contract-types';
import { openingDate } from '../contracts/ledger';
import { periodPrice } from '../market/conventions/month-prices';
import { ledgerOf } from './assemble';
import { unitsOfHub, type Hub } from './hub';
import { toPeriodPrice, type PricesOnDay } from './hub-prices';
import type { ContractRecord } from './parts';
import { tradeDateOf } from './trade-date';

export interface OpeningQuestion {
  stock: number;
  /** The gas day on which the ledger opens. */
  date: IsoDay;
  /** That day's spot price or, before it is known, its forward price. */
  offeredPrice?: number;
  message: string;
}

function priceOfDay(hub: Hub, prices: PricesOnDay, date: IsoDay): number | undefined {
  const day = toDay(date);
  const today = tradeDateOf(hub, prices, prices.curve && prices.curve.tradeDate < date ? prices.curve.tradeDate : date);
  const spot = today.spot.on(day);
  const quotes = (today.market.curve.quotes ?? []).map(toPeriodPrice).filter((quote) => quote !== undefined);
  const price = spot && spot.standIn !== 'earlier' ? spot.price : periodPrice(quotes, { firstDay: day, lastDay: day });
  return price && Number(price.toPrecision(6));
}

/** Undefined if there is nothing to ask. `pricesOn` reads the hub's prices up to a date. */
export function openingQuestion(
  record: ContractRecord,
  hub: Hub,
  pricesOn: (date: IsoDay) => PricesOnDay,
): OpeningQuestion | undefined {
  const { contract } = record;
  const ledger = ledgerOf(record);
  const { stock = 0, sign } = flowsOf(contract) ?? {};
  if (stock === 0 || sign !== 1 || ledger.openingPrice !== undefined) return undefined;
  const date = openingDate({ contract, ledger });
  const { unit } = unitsOfHub(hub);
  const message = `The contract opens on ${date} with ${figure(stock)} ${unit} in store. What did that gas cost for each ${unit}? The P&L counts from that price.`;
  return { stock, date, offeredPrice: priceOfDay(hub, pricesOn(date), date), message };
}
