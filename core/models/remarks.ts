/** What a model's fit left to be said beside every value. */
import { toDay, type IsoDay } from '../case/days';
import type { Model } from '../case/schema';

/** Eighteen months, so that a model which is refitted each year never draws the warning. */
const OLD_FIT_DAYS = 548;

/** Models that are already saved list these among their warnings. They ask for no action, so they are notes. */
const SAVED_NOTES = [
  /^The model's calendar spreads are fitted where they are traded/,
  /^\d+ days, led by [\d-]+, give \d+% of the spot's variance/,
  /^The model's history has spikes so large/,
  /^The model is of log prices, so its fit left out/,
  /^The model was fitted to simulated prices/,
];

const isNote = (remark: string): boolean => SAVED_NOTES.some((opening) => opening.test(remark));

function dateWarnings(fittedTo?: IsoDay, valuationDate?: IsoDay): string[] {
  if (fittedTo === undefined || valuationDate === undefined) return [];
  if (fittedTo > valuationDate) {
    return [
      `The model was fitted to prices up to ${fittedTo}, past the valuation date, ${valuationDate}. So the value uses information that nobody had on that date. Refit the model on a window that ends by then.`,
    ];
  }
  if (toDay(valuationDate) - toDay(fittedTo) <= OLD_FIT_DAYS) return [];
  return [
    `The model was fitted long ago: its prices end on ${fittedTo}, more than 18 months before the valuation date. If volatility has changed since, the extrinsic value is wrong. Refit the model on recent prices.`,
  ];
}

/** Whether the fit's prices are too new or too old for the valuation date, and then what the fit warned of. */
export function fitWarnings({ warnings = [], fittedTo }: Model, valuationDate?: IsoDay): string[] {
  return [...dateWarnings(fittedTo, valuationDate), ...warnings.filter((warning) => !isNote(warning))];
}

export function fitNotes({ warnings = [], notes = [] }: Model): string[] {
  return [...warnings.filter(isNote), ...notes];
}

/** The model with more to say. */
export function withRemarks(model: Model, moreWarnings: string[], moreNotes: string[]): Model {
  const warnings = [...(model.warnings ?? []), ...moreWarnings];
  const notes = [...(model.notes ?? []), ...moreNotes];
  return { ...model, ...(warnings.length > 0 && { warnings }), ...(notes.length > 0 && { notes }) };
}
