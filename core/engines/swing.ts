import { tidy } from '../case/problem';
import type { SwingTerms } from '../case/schema';
import { takenAt } from '../contracts/swing';
import { tabulate } from './distribution';
import type { Details, NextMove, StorageDay, StorageValuation, SwingValuation } from './results';
import type { StorageProblem } from './storage/problem/problem';
import { monthStrikes } from './storage/problem/strikes';

/** The engines decide only what is taken above the daily minimum. */
function wholeTake(today: NextMove, dailyMin: number): NextMove {
  const volume = tidy(today.volume + dailyMin);
  const ladder = today.ladder.map((rung) => ({ ...rung, volume: tidy(rung.volume - dailyMin) }));
  return { ...today, action: volume > 0 ? 'withdraw' : 'hold', volume, ladder };
}

/** The fuller the schedule's store, the less has been taken. */
function withTotals(day: StorageDay, total: (level: number) => number): StorageDay {
  const quantiles = day.inventoryQuantiles;
  return {
    ...day,
    minInventory: total(day.maxInventory),
    maxInventory: total(day.minInventory),
    intrinsicInventory: total(day.intrinsicInventory),
    meanInventory: total(day.meanInventory),
    inventoryQuantiles: tabulate((share) => total(quantiles[tidy(1 - share)]), Object.keys(quantiles).map(Number)),
  };
}

/** The valuation of a swing's schedule, in the swing's own volumes. */
export function asSwing(
  found: Details<StorageValuation>,
  terms: SwingTerms,
  { schedule, strikes }: StorageProblem,
  size: number,
): Details<SwingValuation> {
  return {
    ...found,
    contractType: 'swing',
    valuePerCapacity: found.value / size,
    ...(terms.index && { strikes: monthStrikes(strikes) }),
    today: wholeTake(found.today, schedule.days[0].firmSale),
    ...(found.known && {
      known: found.known.map((day, at) => ({ ...day, volume: tidy(day.volume - schedule.days[at].firmSale) })),
    }),
    days: found.days.map((day, at) => withTotals(day, (level) => tidy(takenAt(terms, schedule, level, at + 1)))),
  };
}
