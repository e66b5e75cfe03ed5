import type { IsoDay } from '../case/days';
import { ProblemError } from '../case/problem';
import type { Case } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import { standingOf } from '../contracts/ledger';
import { spotOn, type PricesOnDay } from './hub-prices';
import type { Flag } from './parts';

export { flagSchema, type Flag } from './parts';

function curveFlag({ curve }: PricesOnDay, date: IsoDay): Flag | undefined {
  if (!curve || curve.tradeDate === date) return undefined;
  const label = `Curve of ${curve.tradeDate}`;
  return curve.tradeDate < date
    ? { kind: 'old-curve', label, message: `The curve is from ${curve.tradeDate}, but the valuation date is ${date}.` }
    : {
        kind: 'later-curve',
        label,
        message: `The hub has no curve up to ${date}, so that of ${curve.tradeDate} is used.`,
      };
}

function spotFlag(prices: PricesOnDay, date: IsoDay): Flag | undefined {
  const spot = spotOn(prices, date);
  if (!spot || spot.date === date) return undefined;
  const message = `The hub has no price for ${date}, so the spot price of ${spot.date} stands in.`;
  return { kind: 'old-spot', label: `Spot of ${spot.date}`, message };
}

function newerPricesFlag({ latestTradeDate }: PricesOnDay, date: IsoDay): Flag | undefined {
  if (!latestTradeDate || latestTradeDate <= date) return undefined;
  const message = `The valuation date is set to ${date}, but the hub has prices up to ${latestTradeDate}.`;
  return { kind: 'newer-prices', label: 'Newer prices', message };
}

function stockFlag({ contract, valuationDate }: Case, stockDate: IsoDay = ''): Flag | undefined {
  if (!flowsOf(contract)) return undefined;
  const known = stockDate > contract.firstDay ? stockDate : contract.firstDay;
  if (known >= valuationDate) return undefined;
  const message = `The volumes are as they stood at the start of ${known}, but the valuation date is ${valuationDate}.`;
  return { kind: 'old-stock', label: `Volumes of ${known}`, message };
}

export function unrecordedMessage(from: IsoDay): string {
  return `The ledger has no flow from ${from} on, so no gas is taken to have moved since. Record those days, with 0 for none.`;
}

function ledgerFlag(valued: Case): Flag | undefined {
  try {
    const from = standingOf(valued).unrecordedFrom;
    if (from === undefined) return undefined;
    return { kind: 'old-ledger', label: `No flows from ${from}`, message: unrecordedMessage(from) };
  } catch (error) {
    // The valuation refuses such a ledger, and says why.
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

function rateFlag({ market }: Case): Flag | undefined {
  if (market.interestRate !== undefined) return undefined;
  const message = 'The hub’s interest rate has never been set, so nothing is discounted.';
  return { kind: 'no-rate', label: 'No interest rate', message };
}

/** A date that was `asked` for in this very valuation is no oversight, however many prices came after it. */
export function flagsOf(valued: Case, stockDate: IsoDay | undefined, prices: PricesOnDay, asked: boolean): Flag[] {
  const date = valued.valuationDate;
  const curve = curveFlag(prices, date);
  return [
    curve,
    spotFlag(prices, date),
    asked || curve?.kind === 'later-curve' ? undefined : newerPricesFlag(prices, date),
    valued.ledger ? ledgerFlag(valued) : stockFlag(valued, stockDate),
    rateFlag(valued),
  ].filter((flag) => flag !== undefined);
}
