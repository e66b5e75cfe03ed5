import type { JointCalibration } from '../../../../core/calibration/joint/calibrate';
import { modelOf } from '../../../../core/calibration/joint/parameters';
import { FAMILY_NAMES, rounded, type Calibration, type ModelOrigin } from '../../../../core/calibration/types';
import { LIMITS } from '../../../../core/case/limits';
import type { Model } from '../../../../core/case/schema';
import type { Draft } from '../../../stores/documents';

type Fit = Calibration | JointCalibration;

const ONE_FACTOR =
  'The model was fitted to spot prices alone. It takes the drift of the price level for reversion that can be traded, and so tends to overstate the extrinsic value.';
const SIMULATED = 'The model was fitted to simulated prices, which no market ever traded.';

/** The fit as a model to keep, with its warnings, which then go wherever it is used. */
export function modelToKeep(fit: Fit, hub: Draft<'hub'>): Model {
  const warnings = [
    ...('charts' in fit ? [ONE_FACTOR] : []),
    ...fit.warnings,
    ...(hub.body.simulated ? [SIMULATED] : []),
  ];
  const fittedTo = 'fittedTo' in fit.model ? fit.model.fittedTo : fit.data.lastDay;
  return { ...modelOf(rounded(fit.parameters)), ...(warnings.length > 0 && { warnings }), fittedTo };
}

export function documentOf(fit: Fit, hub: Draft<'hub'>): { name: string; body: { model: Model; origin: ModelOrigin } } {
  const { family, data } = fit;
  const { firstDay, lastDay, rows } = data;
  const tradeDates = 'tradeDates' in data ? data.tradeDates : undefined;
  const years = [...new Set([firstDay.slice(0, 4), lastDay.slice(0, 4)])].join('–');
  const kind = tradeDates ? 'Spot and futures' : FAMILY_NAMES[family];
  const origin = { source: hub.name, firstDay, lastDay, rows, family, parameters: rounded(fit.parameters), tradeDates };
  return {
    name: `${kind} ${years}, ${hub.name}`.slice(0, LIMITS.nameLength),
    body: { model: modelToKeep(fit, hub), origin },
  };
}
