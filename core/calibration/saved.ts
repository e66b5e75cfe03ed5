/** A fit as a model to keep. */
import { LIMITS } from '../case/limits';
import type { Model } from '../case/schema';
import { withRemarks } from '../models/remarks';
import type { JointCalibration } from './joint/calibrate';
import { modelOf } from './joint/parameters';
import { FAMILY_NAMES, rounded, type Calibration, type ModelOrigin } from './types';

const ONE_FACTOR =
  'The model was fitted to spot prices alone. Such a fit mistakes slow moves of the price level for swings that a storage can trade, so it tends to overstate the extrinsic value. Import a futures history, and refit.';
const SIMULATED = 'The model was fitted to simulated prices, which no market ever traded.';

export interface SavedFit {
  name: string;
  body: { model: Model; origin: ModelOrigin };
}

/** Its warnings and notes go wherever the model is used. */
export function savedFit(
  fit: Calibration | JointCalibration,
  hub: { id: number; name: string; body: { simulated?: boolean } },
): SavedFit {
  const { family, data, warnings, notes } = fit;
  const { firstDay, lastDay, rows } = data;
  const parameters = rounded(fit.parameters);
  const model =
    'charts' in fit
      ? withRemarks(
          { ...modelOf(parameters), fittedTo: lastDay },
          [ONE_FACTOR, ...warnings.filter((warning) => !notes.includes(warning))],
          notes,
        )
      : fit.model;
  const tradeDates = 'tradeDates' in data ? data.tradeDates : undefined;
  const years = [...new Set([firstDay.slice(0, 4), lastDay.slice(0, 4)])].join('–');
  return {
    name: `${tradeDates ? 'Spot and futures' : FAMILY_NAMES[family]} ${years}, ${hub.name}`.slice(0, LIMITS.nameLength),
    body: {
      model: withRemarks(model, [], hub.body.simulated ? [SIMULATED] : []),
      origin: { source: hub.name, hubId: hub.id, firstDay, lastDay, rows, family, parameters, tradeDates },
    },
  };
}
