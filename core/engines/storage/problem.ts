import { monthOf } from '../../case/days';
import { DEFAULTS, type Case, type EngineSettings, type StorageTerms } from '../../case/schema';
import { feasibleBand, type InventoryBand } from '../../contracts/storage/band';
import { resolveStorage, type StorageSchedule } from '../../contracts/storage/schedule';
import { mean } from '../../math/statistics';
import type { PriceProcess } from '../paths';
import type { Setting } from '../setting';

/**
 * A storage case ready for any engine. The engines count stock in `band.volume` and prices in `priceScale`, so that
 * a capacity of 1 and one of 10⁹ are the same sum.
 */
export interface StorageProblem {
  schedule: StorageSchedule;
  band: InventoryBand;
  /** Its forward prices are in `priceScale`. */
  process: PriceProcess;
  forward: Float64Array;
  priceScale: number;
  moneyScale: number;
  halfSpread: number;
  /** The delivery months, and which of them each day is in. */
  months: string[];
  monthIndex: number[];
  settings: EngineSettings;
}

export function resolveStorageProblem(valued: Case, terms: StorageTerms, setting: Setting): StorageProblem {
  const schedule = resolveStorage(terms, valued.valuationDate);
  const band = feasibleBand(schedule);
  const days = schedule.days.map(({ day }) => day);
  const forward = setting.forwardPrices(days[0], days[days.length - 1]);
  const priceScale = mean(forward);
  const settings = valued.engine ?? {};
  const months: string[] = [];
  const monthIndex = days
    .map(monthOf)
    .map((month) => (months.at(-1) === month ? months.length : months.push(month)) - 1);
  return {
    schedule,
    band,
    process: {
      model: setting.model,
      discounting: setting.discounting,
      days,
      forward: forward.map((price) => price / priceScale),
      seed: settings.seed ?? DEFAULTS.seed,
    },
    forward,
    priceScale,
    moneyScale: priceScale * band.volume,
    halfSpread: (valued.market.bidAskSpread ?? 0) / 2,
    months,
    monthIndex,
    settings,
  };
}

export interface TypicalFlows {
  /** The widest that the band gets. */
  width: number;
  /** The median rates over the band's days and stocks, leaving out outages, and no more than the width. */
  injection: number;
  withdrawal: number;
}

const SAMPLED_DAYS = 60;
const SAMPLED_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

export function typicalFlows({ schedule, band }: StorageProblem): TypicalFlows {
  const width = band.max.reduce((widest, high, index) => Math.max(widest, high - band.min[index]), 0);
  const typical = (side: 'injection' | 'withdrawal'): number => {
    const rates: number[] = [];
    for (let date = 0; date < schedule.days.length; date += Math.ceil(schedule.days.length / SAMPLED_DAYS)) {
      const day = schedule.days[date];
      for (const share of SAMPLED_SHARES) {
        const stock = band.min[date] + share * (band.max[date] - band.min[date]);
        const row = day.rates.findLast(({ from }) => from <= stock) ?? day.rates[0];
        rates.push(day[`${side}Share`] * (row[side] + row[`${side}Slope`] * (stock - row.from)));
      }
    }
    const open = rates.filter((rate) => rate > 0).sort((a, b) => a - b);
    return Math.min(open[open.length >> 1] ?? width, width);
  };
  return { width, injection: typical('injection'), withdrawal: typical('withdrawal') };
}
