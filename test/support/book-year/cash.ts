/** A controller's count of the cash. It imports nothing of the product, and knows only the terms that the checks use. */

export const shifted = (date: string, days: number) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
export const monthOf = (date: string) => date.slice(0, 7);
export const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

export function daysFrom(firstDay: string, lastDay: string) {
  const days: string[] = [];
  for (let day = firstDay; day <= lastDay; day = shifted(day, 1)) days.push(day);
  return days;
}

/**
 * The trade date of a gas day: the last one before it. Where no package spans two months, as on Henry Hub, the days of
 * the old month belong to the trade date before that.
 */
export function tradeDateOf(gasDay: string, tradeDates: string[], withinMonths: boolean) {
  const next = tradeDates.findIndex((date) => date >= gasDay);
  return tradeDates[next - (withinMonths && monthOf(tradeDates[next]) !== monthOf(gasDay) ? 2 : 1)];
}

export interface CashPrices {
  spot(gasDay: string): number;
  finalSettlement?(month: string): number;
}

export function dealCash({ firstDay, lastDay, volume, price, settlement }, prices: CashPrices) {
  const days = daysFrom(firstDay, lastDay);
  const settled = days.map((day) => (settlement === 'final' ? prices.finalSettlement(monthOf(day)) : prices.spot(day)));
  return volume * (sum(settled) / days.length - price);
}

function flowCash(terms, volume: number, price: number) {
  const { strike, injectionFuel = 0, injectionCost = 0, withdrawalCost = 0 } = terms;
  if (terms.type === 'swing') return volume * (price - strike);
  return volume > 0 ? -volume * (price * (1 + injectionFuel) + injectionCost) : -volume * (price - withdrawalCost);
}

/** All that a finished contract paid and received, its deals apart. `termsOn` gives the terms that held on a gas day. */
export function contractCash(
  termsOn: (gasDay: string) => Record<string, never>,
  flows,
  prices: CashPrices,
  openingPrice = 0,
) {
  const terms = termsOn('9999-12-31');
  const { firstDay, lastDay, inventory = 0, fee, terminal, totalMin = 0, shortfallPenalty = 0 } = terms;
  const left = inventory + sum(flows.map(({ volume }) => volume));
  const months = new Set(daysFrom(firstDay, lastDay).map(monthOf)).size;
  return sum([
    -inventory * openingPrice,
    ...flows.map(({ date, volume, price }) => flowCash(termsOn(date), volume, price ?? prices.spot(date))),
    -(fee?.amount ?? 0) * months,
    terminal ? left * terminal.surplus.spotFactor * prices.spot(lastDay) : 0,
    -shortfallPenalty * Math.max(0, totalMin - left),
  ]);
}
