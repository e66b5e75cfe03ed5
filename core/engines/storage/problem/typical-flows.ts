import type { InventoryBand } from '../../../contracts/storage/band';
import type { StorageSchedule } from '../../../contracts/storage/schedule';

/** The sizes that the engines tune their levels and their basis to. */
export interface TypicalFlows {
  /** The widest that the band gets. */
  width: number;
  /** The median rates over the band's days and stocks, leaving out outages, and no more than the width. 0 if never open. */
  injection: number;
  withdrawal: number;
}

const SAMPLED_DAYS = 60;
const SAMPLED_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

export function typicalFlows(schedule: StorageSchedule, band: InventoryBand): TypicalFlows {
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
    return Math.min(open[open.length >> 1] ?? 0, width);
  };
  return { width, injection: typical('injection'), withdrawal: typical('withdrawal') };
}
