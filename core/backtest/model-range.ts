import { z } from 'zod';
import { fitJoint } from '../calibration/joint/fit';
import { drawModels } from '../calibration/joint/intervals';
import { inputError, toProblem } from '../case/problem';
import { DEFAULTS } from '../case/schema';
import { partOf, type EngineContext } from '../engines/context';
import { quantileOfSorted } from '../math/statistics';
import { indexHistory, screened } from './history';
import { fullValue, withEffort } from './promise';
import { backtestRequestSchema } from './types';
import { coversWindow, windowTo, yearsKnown } from './windows';

const WINDOW_YEARS = [2, 5, 10];
const DRAWS = 24;
const INTERVAL = [0.05, 0.95];
/**
 * The draws share their paths, so a rough valuation is enough for their differences from the fit: it adds about a twentieth of
 * their own spread as noise.
 */
const DRAW_EFFORT = { paths: 512, trainingPaths: 256 };

export const modelRangeRequestSchema = backtestRequestSchema.omit({ from: true, to: true, forBid: true });

/** What the case is worth under models fitted to its hub's history, up to its valuation date. */
export interface ModelRange {
  windows: { years: number; value: number; extrinsic: number }[];
  /** From the 5% to the 95% quantile of the value under the fit's bootstrap, on the window of `years`. */
  interval: { years: number; low: number; high: number };
  /** About suspect prices anywhere in the history. */
  warnings: string[];
  notes: string[];
}

/** `fitYears` adds a window, which is then the interval's. */
export function modelRange(request: z.infer<typeof modelRangeRequestSchema>, context: EngineContext): ModelRange {
  const { case: valued, fitYears } = request;
  const history = indexHistory(request);
  const notes: string[] = [];
  const known = Math.floor(yearsKnown(history, valued.valuationDate));
  const lengths = new Set(
    [...WINDOW_YEARS, fitYears ?? 5].map((years) =>
      coversWindow(history, valued.valuationDate, years) ? years : known,
    ),
  );
  const fits = [...lengths]
    .filter((years) => years > 0)
    .sort((a, b) => a - b)
    .flatMap((years) => {
      const window = windowTo(valued.valuationDate, years);
      try {
        return [{ years, window, model: fitJoint(history, window).model }];
      } catch (error) {
        const { kind, message } = toProblem(error);
        if (kind !== 'input') throw error;
        notes.push(`The ${years}-year window is left out. ${message}`);
        return [];
      }
    });
  if (fits.length === 0) {
    const cause = notes.at(-1) ?? 'There is less than a year of spot prices and futures before it.';
    throw inputError(`No model can be fitted up to the valuation date, ${valued.valuationDate}. ${cause}`);
  }

  const part = (at: number, count: number, from: number): EngineContext => ({
    ...context,
    progress: (_stage, fraction) =>
      partOf(context, from, from + 0.5).progress('Valuing under other fits', (at + fraction) / count),
  });
  const windows = fits.map(({ years, model }, at) => {
    const { value, intrinsic } = fullValue({ ...valued, model }, part(at, fits.length, 0));
    return { years, value, extrinsic: value - intrinsic };
  });

  const main = Math.max(
    0,
    fits.findLastIndex(({ years }) => years <= (fitYears ?? 5)),
  );
  const { years, window, model: fitted } = fits[main];
  const seed = valued.engine?.seed ?? DEFAULTS.seed;
  const models = [fitted, ...drawModels(history, window, DRAWS, seed)];
  const rough = withEffort(valued, DRAW_EFFORT);
  const [centre, ...drawn] = models.map(
    (model, at) => fullValue({ ...rough, model }, part(at, models.length, 0.5)).value,
  );
  drawn.sort((a, b) => a - b);
  const [low, high] = INTERVAL.map((share) => windows[main].value + quantileOfSorted(drawn, share) - centre);
  return {
    windows,
    interval: { years, low, high },
    warnings: screened(history, {}, request.confirmed).warnings,
    notes,
  };
}
