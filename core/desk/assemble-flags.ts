import type { IsoDay } from '../case/days';
import { ProblemError } from '../case/problem';
import type { Case } from '../case/schema';
import { flowsOf } from '../contracts/contract-types';
import { nominatedDays, ledgerStateOf } from '../contracts/ledger';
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

function stockFlag(valued: Case, stockDate: IsoDay = ''): Flag | undefined {
  const { contract } = valued;
  const { firstDay } = nominatedDays(valued);
  if (!flowsOf(contract)) return undefined;
  const known = stockDate > contract.firstDay ? stockDate : contract.firstDay;
  if (known >= firstDay) return undefined;
  const message = `The volumes are as they stood at the start of ${known}, but the first gas day valued is ${firstDay}. Update them if gas has moved since.`;
  return { kind: 'old-stock', label: `Volumes of ${known}`, message };
}

export function unrecordedMessage(from: IsoDay): string {
  return `The ledger has no flow from ${from} on, so the value assumes that no gas has moved since. Record those gas days, with 0 for a day without flow.`;
}

function ledgerFlag(valued: Case): Flag | undefined {
  try {
    const from = ledgerStateOf(valued).unrecordedFrom;
    if (from === undefined) return undefined;
    return { kind: 'old-ledger', label: `No flows from ${from}`, message: unrecordedMessage(from) };
  } catch (error) {
    // The valuation refuses such a ledger, and says why.
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** Only where the answer can change a figure: a held contract, or a hub that also has dated prices. */
function undatedFlag({ ledger, market }: Case, { spot }: PricesOnDay): Flag | undefined {
  if (!(ledger ?? market.openFrom) || spot.every(({ kind }) => kind)) return undefined;
  const message =
    'It is not known whether the hub’s spot prices are dated by trade date or by gas day. Each is taken as the price of ' +
    'its own date, so hedges and nominations may be a day off. Answer the question on the Markets screen, or with cavern hub --spot-dated.';
  return { kind: 'undated-spot', label: 'Spot dates unknown', message };
}

function rateFlag({ market }: Case): Flag | undefined {
  if (market.interestRate !== undefined) return undefined;
  const message = 'The hub’s interest rate has never been set, so nothing is discounted.';
  return { kind: 'no-rate', label: 'No interest rate', message, standing: true };
}

/** A date that was `asked` for in this very valuation is no oversight, however many prices came after it. */
export function flagsOf(valued: Case, stockDate: IsoDay | undefined, prices: PricesOnDay, asked: boolean): Flag[] {
  const date = valued.valuationDate;
  const curve = curveFlag(prices, date);
  return [
    curve,
    valued.market.openFrom ? undefined : spotFlag(prices, date),
    asked || curve?.kind === 'later-curve' ? undefined : newerPricesFlag(prices, date),
    valued.ledger ? ledgerFlag(valued) : stockFlag(valued, stockDate),
    undatedFlag(valued, prices),
    rateFlag(valued),
  ].filter((flag) => flag !== undefined);
}
