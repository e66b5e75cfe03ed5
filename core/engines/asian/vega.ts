/** An Asian option's sensitivity to the volatility of each month's option, under a model that is matched to options. */
import { endOfMonth, monthOf, toDay, type Day } from '../../case/days';
import { clamp } from '../../math/interpolation';
import { mean, standardErrorOf } from '../../math/statistics';
import type { SpotModel } from '../../models/spot-model';
import { partOf, type EngineContext } from '../context';
import { placePaths, type PriceProcess } from '../paths';
import { optionOn } from '../prices/options';
import type { MonthVega } from '../results/asian';
import type { Setting } from '../setting';
import { simulateAverages } from './averages';

/** Each month takes a run of its own, so the months share out the value's paths, within these bounds. */
const PATHS = { least: 2048, most: 16_384 };
/** Downward, so that the price keeps its mean under the heaviest tails. */
const BUMP = 0.995;
const POINT = 0.01;

/**
 * Each month's weight is bumped on the scaled factors, on the same draws, and the change in value is divided by that in
 * the option's volatility. A month whose option has expired follows the first that trades, as it does in a match.
 */
export function vegaByMonth(
  context: EngineContext,
  setting: Setting,
  process: PriceProcess,
  option: { weights: number[]; paths: number; valueOf(average: number): number },
): MonthVega[] {
  const { model, discounting } = setting;
  let front = endOfMonth(discounting.valuationDay) + 1;
  while (!optionOn(setting, front)) front = endOfMonth(front) + 1;
  const optionMonth = (day: Day): Day => Math.max(front, toDay(`${monthOf(day)}-01`));
  const months = [...new Set(process.days.map(optionMonth))];
  const paths = Math.round(clamp(option.paths / months.length, PATHS.least, PATHS.most));
  const { heap } = context.machine;
  const valuesUnder = (tried: SpotModel, run: number): Float64Array =>
    heap.scoped(() => {
      const part = partOf(context, run / (months.length + 1), (run + 1) / (months.length + 1));
      const { fresh } = placePaths(heap, { ...process, model: tried });
      return simulateAverages(part, fresh, option.weights, paths).map(option.valueOf);
    });

  const base = valuesUnder(model, 0);
  return months.map((firstDay, at) => {
    const loadings = (day: Day): number[] =>
      model
        .loadings(day)
        .map((weight, factor) => (model.scaled[factor] && optionMonth(day) === firstDay ? BUMP * weight : weight));
    const bumped = { ...model, loadings };
    const [before, after] = [model, bumped].map(
      (each) => optionOn({ ...setting, model: each }, firstDay)?.volatility ?? 0,
    );
    const perPoint = before > after ? POINT / (before - after) : 0;
    const changes = valuesUnder(bumped, at + 1).map((value, path) => (base[path] - value) * perPoint);
    return { month: monthOf(firstDay), vega: mean(changes), standardError: standardErrorOf(changes) };
  });
}
