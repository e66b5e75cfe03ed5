import { monthOf } from '../../../case/days';
import { DEFAULTS, type Case, type EngineSettings, type StorageTerms } from '../../../case/schema';
import { feasibleBand, type InventoryBand } from '../../../contracts/storage/band';
import { resolveStorage, type StorageSchedule } from '../../../contracts/storage/schedule';
import type { DaySpan } from '../../../contracts/term';
import { mean } from '../../../math/statistics';
import type { PriceProcess } from '../../paths';
import type { Setting } from '../../setting';
import { openIndices, strikesOn, type Strikes } from './strikes';
import { typicalFlows, type TypicalFlows } from './typical-flows';

/**
 * A storage case ready for any engine. The engines count stock in `band.volume` and prices in `priceScale`, so that
 * a capacity of 1 and one of 10⁹ are the same sum.
 */
export interface StorageProblem {
  /** With any indexed strikes at their forwards. */
  schedule: StorageSchedule;
  strikes: Strikes;
  band: InventoryBand;
  flows: TypicalFlows;
  /** Its forward prices are in `priceScale`. */
  process: PriceProcess;
  forward: Float64Array;
  /** On a smooth curve: the prices of the step curve, which are those that can be traded, and the strikes on it. */
  step?: { forward: Float64Array; strikes: Strikes };
  /** How many of the first days are up to `market.knownThrough`. */
  knownDays: number;
  priceScale: number;
  moneyScale: number;
  halfSpread: number;
  /** The delivery months, and which of them each day is in. */
  months: string[];
  monthIndex: number[];
  settings: EngineSettings;
}

export function resolveStorageProblem(valued: Case, terms: StorageTerms, setting: Setting): StorageProblem {
  return storageProblem(valued, resolveStorage(terms, valued.valuationDate), setting);
}

export function storageProblem(valued: Case, terms: StorageSchedule, setting: Setting): StorageProblem {
  const band = feasibleBand(terms);
  const days = terms.days.map(({ day }) => day);
  const settings = valued.engine ?? {};
  const span = { firstDay: days[0], lastDay: days[days.length - 1] };
  const pricesOver = ({ firstDay, lastDay }: DaySpan): Float64Array =>
    settings.method === 'intrinsic' ? setting.anyPrices(firstDay, lastDay) : setting.forwardPrices(firstDay, lastDay);
  const stepsOver = ({ firstDay, lastDay }: DaySpan): Float64Array => setting.anyPrices(firstDay, lastDay, 'step');
  const forward = pricesOver(span);
  const priceScale = mean(forward.map(Math.abs)) || 1;
  const strikes = strikesOn(valued, terms, pricesOver);
  const { schedule } = strikes;
  const index = openIndices(strikes, pricesOver, setting.discounting.certainThrough, priceScale);
  const months: string[] = [];
  const monthIndex = days
    .map(monthOf)
    .map((month) => (months.at(-1) === month ? months.length : months.push(month)) - 1);
  return {
    schedule,
    strikes,
    band,
    flows: typicalFlows(schedule, band),
    process: {
      model: setting.model,
      discounting: setting.discounting,
      days,
      forward: forward.map((price) => price / priceScale),
      seed: settings.seed ?? DEFAULTS.seed,
      ...(index.length > 0 && { index }),
    },
    forward,
    ...(valued.market.curve.shape === 'smooth' && {
      step: { forward: stepsOver(span), strikes: strikesOn(valued, terms, stepsOver) },
    }),
    knownDays: days.filter(setting.isKnown).length,
    priceScale,
    moneyScale: priceScale * band.volume,
    halfSpread: (valued.market.bidAskSpread ?? 0) / 2,
    months,
    monthIndex,
    settings,
  };
}
