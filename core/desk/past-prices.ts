/** The past prices that a contract's terms and ledger need, taken from its hub. */
import { monthOf, toDay, toIso, type Day } from '../case/days';
import type { Case, Contract, Ledger } from '../case/schema';
import { withIndexFixings, withPastPrices } from '../contracts/contract-types';
import { nominatedDays, settledDays, withSpotPrices } from '../contracts/ledger';
import type { FuturesPrices } from '../contracts/swing/strike-index';
import { businessDaysOf } from '../market/conventions/markets';
import { expiryOn, lastPriceOf, monthsIn, periodPrice } from '../market/conventions/month-prices';
import { parsePeriod, type Period } from '../market/periods';
import type { SpotPrice } from '../market/prices';
import type { TradeDate } from './trade-date';

/** The expired months of the cash-settled hedges, each with its last trading day. */
export function expiredMonths({ hedges = [] }: Ledger, today: TradeDate): { month: Period; expiry: Day }[] {
  const periods = hedges.flatMap(({ settlement, period, tradeDate }) =>
    settlement === 'final' && toDay(tradeDate) <= today.day ? (parsePeriod(period) ?? []) : [],
  );
  const months = new Map(periods.flatMap(monthsIn).map((month) => [month.firstDay, month]));
  return [...months.values()]
    .map((month) => ({ month, expiry: expiryOn(today.conventions, month.firstDay) }))
    .filter(({ expiry }) => expiry <= today.day);
}

function withFinalSettlements(ledger: Ledger, today: TradeDate): Ledger {
  const settlements = new Map(ledger.finalSettlements?.map((own) => [own.month, own]));
  for (const { month, expiry } of expiredMonths(ledger, today)) {
    const [name, last] = [monthOf(month.firstDay), lastPriceOf(today.curves, month, expiry)];
    const wins = last && (toDay(last.tradeDate) === expiry || !settlements.has(name));
    if (wins) settlements.set(name, { month: name, date: toIso(expiry), price: last.price });
  }
  return settlements.size > 0 ? { ...ledger, finalSettlements: [...settlements.values()] } : ledger;
}

/** The days of the term that are past. Where one has no price, the last earlier one stands in. */
function pastOfTerm({ contract }: Case, today: TradeDate): SpotPrice[] {
  const prices: SpotPrice[] = [];
  for (
    let day = toDay(contract.firstDay);
    day <= Math.min(toDay(contract.lastDay), today.package.firstDay - 1);
    day++
  ) {
    const found = today.spot.on(day);
    if (found) prices.push({ date: toIso(day), price: found.price });
  }
  return prices;
}

/** The case with what its indexed strike has fixed. On a day when the hub's market is closed, the last price stands. */
function withIndexFromHub(entered: Case, { curves, conventions }: TradeDate): Case {
  const { contract, ledger, market, valuationDate } = entered;
  const trades = businessDaysOf(conventions);
  const prices: FuturesPrices = (date, month) =>
    trades(toDay(date))
      ? periodPrice(curves.findLast(({ tradeDate }) => tradeDate === date)?.quotes ?? [], month)
      : lastPriceOf(curves, month, toDay(date))?.price;
  const fixed = (terms: Contract): Contract => withIndexFixings(terms, market, valuationDate, prices);
  const earlierTerms = ledger?.earlierTerms?.map((terms) => ({ ...terms, contract: fixed(terms.contract) }));
  return { ...entered, contract: fixed(contract), ...(earlierTerms && { ledger: { ...ledger, earlierTerms } }) };
}

export function withPricesByGasDay(given: Case, today: TradeDate): Case {
  const entered = withIndexFromHub(given, today);
  const { contract, ledger } = entered;
  const through = toIso(today.package.lastDay);
  const terms =
    contract.type === 'asian'
      ? withPastPrices(contract, pastOfTerm(entered, today), toIso(today.package.firstDay))
      : contract;
  const days = ledger && settledDays(ledger, contract, through);
  if (!days) return { ...entered, contract: terms };
  const settled = withSpotPrices(ledger, contract, through, today.spot.within(days));
  return { ...entered, contract: terms, ledger: withFinalSettlements(settled, today) };
}

/** For a hub that does not know its gas days. */
export function withPricesByDate(given: Case, spot: SpotPrice[], today: TradeDate): Case {
  const entered = withIndexFromHub(given, today);
  const { ledger, valuationDate } = entered;
  const contract = withPastPrices(entered.contract, spot, valuationDate);
  if (!ledger) return { ...entered, contract };
  return {
    ...entered,
    contract,
    ledger: withFinalSettlements(withSpotPrices(ledger, contract, nominatedDays(entered).lastDay, spot), today),
  };
}
