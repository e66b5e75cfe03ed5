import { FEWEST_PRICES } from '../../../core/calibration/fit';
import type { Hub } from '../../../core/desk/hub';
import type { PriceSummary } from '../../../electron/workspace/requests';

export const STEP_LABELS = {
  hub: 'Hub',
  prices: 'Prices',
  costs: 'Rate and spread',
  model: 'Model',
  terms: 'Terms',
  bid: 'Bid',
} as const;
export type StepName = keyof typeof STEP_LABELS;
export const STEPS = Object.keys(STEP_LABELS) as StepName[];

/** What a bid has so far. */
export interface Progress {
  hub?: { name: string; body: Hub };
  prices?: PriceSummary;
  model?: { name: string; isFitted: boolean };
  /** `problem` is why it cannot be valued. */
  contract?: { problem?: string };
  hasBid: boolean;
  isBusy: boolean;
}

export interface Step {
  done: boolean;
  /** The user may go on although it is not done. */
  optional?: boolean;
  /** What is there, or what is still missing and why that matters. */
  text: string;
}

export function hasHistory(prices?: PriceSummary): boolean {
  return prices !== undefined && prices.spotDays > FEWEST_PRICES && prices.curves > FEWEST_PRICES;
}

function pricesStep({ prices }: Progress): Step {
  if (!prices?.curves) {
    const wanted = prices?.spotDays ? 'The futures are still missing. Import' : 'Import the daily spot prices and';
    return {
      done: false,
      text: `${wanted} the futures settlements, five years if you have them. The latest settlements are used as the curve.`,
    };
  }
  if (hasHistory(prices))
    return { done: true, text: `The hub has spot prices and futures up to ${prices.lastTradeDate}.` };
  const missing = [prices.spotDays <= FEWEST_PRICES && 'spot prices', prices.curves <= FEWEST_PRICES && 'futures'];
  return {
    done: false,
    optional: true,
    text: `The hub has a curve, but no history of ${missing.filter(Boolean).join(' or ')}. Without it there is no fit and no back-test.`,
  };
}

function costsStep({ hub }: Progress): Step {
  const { interestRate, bidAskSpread } = hub?.body.market ?? {};
  const missing = [
    interestRate === undefined && 'interest rate',
    bidAskSpread === undefined && 'bid-ask spread',
  ].filter(Boolean);
  if (missing.length === 0) return { done: true, text: 'The hub has its interest rate and its bid-ask spread.' };
  return {
    done: false,
    optional: true,
    text: `Type the hub’s ${missing.join(' and ')} below. An empty field counts as 0, which makes the value too high.`,
  };
}

function modelStep({ model, prices }: Progress): Step {
  if (model?.isFitted) return { done: true, text: `The hub uses the fitted model “${model.name}”.` };
  const advice = hasHistory(prices)
    ? 'Wait for the fit below, then press “Save and use for hub”.'
    : 'A fit needs a history of prices.';
  const now = model ? `The hub uses “${model.name}”, which is not fitted to your prices.` : 'The hub has no model.';
  return { done: false, optional: model !== undefined, text: `${now} ${advice}` };
}

function termsStep({ contract }: Progress): Step {
  if (!contract) return { done: false, text: 'Which kind of contract is it? You then type its terms.' };
  if (contract.problem) return { done: false, text: contract.problem };
  return { done: true, text: 'Replace the figures below with those of the term sheet, and add the fee if it has one.' };
}

export function stepsOf(progress: Progress): Record<StepName, Step> {
  const { hub, hasBid, isBusy } = progress;
  const awaited = isBusy ? 'The figures appear below as they are worked out.' : 'There is no bid for these inputs yet.';
  return {
    hub: {
      done: hub !== undefined,
      text: hub ? `The gas is delivered at ${hub.name}.` : 'Where is the gas delivered?',
    },
    prices: pricesStep(progress),
    costs: costsStep(progress),
    model: modelStep(progress),
    terms: termsStep(progress),
    bid: { done: hasBid, text: hasBid ? 'The bid is ready, and is kept in History.' : awaited },
  };
}
