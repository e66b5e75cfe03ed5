/** What a value must say about a model that was not made for its hub, or that the hub's options contradict. */
import { compareOptions, points, type OptionRow } from '../calibration/options/match';
import { ProblemError } from '../case/problem';
import type { Case } from '../case/schema';
import { mean } from '../math/statistics';
import { presetOf } from '../models/presets';
import { volatilitiesOn, withExpiries } from './hub-volatilities';
import type { CaseParts, Flag } from './parts';

/** The mean gap over the contract's months, as a share of the options' volatility. */
const FAR_FROM_OPTIONS = 0.1;

const FIT_ONE = 'Import the hub’s spot and futures history, and fit a model under Models > Calibration.';
const MAY_BE_OFF =
  'The intrinsic value is not affected, but the extrinsic value may be several times too high or too low.';

function originFlag({ hub, model }: Pick<CaseParts, 'hub' | 'model'>): Flag | undefined {
  if (!hub || !model) return undefined;
  const named = `The model “${model.name}”`;
  if (model.illustrative) {
    const standing = hub.illustrative === true;
    const advice = standing ? '' : ` ${MAY_BE_OFF} ${FIT_ONE}`;
    const message = `${named} is an example, not fitted to any market.${advice}`;
    return { kind: 'example-model', label: 'Example model', message, standing };
  }
  const { origin } = model.body;
  const preset = !origin && presetOf(model.body.model);
  if (preset) {
    const message = `${named} is a preset, ${preset.source}. It was not fitted to this hub’s own prices. ${MAY_BE_OFF} ${FIT_ONE}`;
    return { kind: 'preset-model', label: 'Preset model', message, standing: false };
  }
  if (!origin || (origin.hubId === undefined ? origin.source === hub.name : origin.hubId === hub.id)) return undefined;
  // An older fit has only the name that its hub or its file had then, which may be this hub's under another name.
  const standing = origin.hubId === undefined;
  const advice = standing ? 'If those are another market’s, fit a model to this hub.' : `${MAY_BE_OFF} ${FIT_ONE}`;
  const message = `${named} was fitted to the prices of “${origin.source}”, but this hub is “${hub.name}”. ${advice}`;
  return { kind: 'other-hub-model', label: 'Model of another hub', message, standing };
}

function optionsFlag({ hub }: Pick<CaseParts, 'hub'>, valued: Case): Flag | undefined {
  const { type, firstDay, lastDay } = valued.contract;
  const quoted = hub && type !== 'storage' && volatilitiesOn(hub.body, valued.valuationDate);
  if (!quoted) return undefined;
  const inTerm = quoted.months.filter(({ month }) => month >= firstDay.slice(0, 7) && month <= lastDay.slice(0, 7));
  let rows: OptionRow[] = [];
  try {
    rows = compareOptions({ ...valued, market: withExpiries(valued.market, hub.body) }, inTerm);
  } catch (error) {
    // The valuation refuses such a case, and says why.
    if (!(error instanceof ProblemError)) throw error;
  }
  const gap = mean(rows.map(({ before, implied }) => Math.abs((before ?? Infinity) / implied - 1)));
  if (!(gap > FAR_FROM_OPTIONS)) return undefined;
  const [own, market] = [mean(rows.map(({ before }) => before ?? Infinity)), mean(rows.map(({ implied }) => implied))];
  const message =
    `The model's volatility is far from that of the options of ${quoted.tradeDate}, so the value may be far from the market's price. ` +
    `Over this contract's months it averages ${own < Infinity ? points(own) : 'more than can be quoted'}, against their ${points(market)}. ` +
    'Under Models > Options, press Match options, and use the matched model for this contract.';
  return { kind: 'far-from-options', label: 'Far from options', message, standing: false };
}

export function modelFlags(parts: Pick<CaseParts, 'hub' | 'model'>, valued: Case): Flag[] {
  return [originFlag(parts), optionsFlag(parts, valued)].filter((flag) => flag !== undefined);
}
