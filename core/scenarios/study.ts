import { parseWith } from '../case/parse';
import { figure, inputError } from '../case/problem';
import { DEFAULTS, type Case } from '../case/schema';
import { partOf, type EngineContext } from '../engines/context';
import type { ValueEstimate } from '../engines/results';
import { dialsOf, tidy, type Dial } from './dials';
import { combine, estimate, orProblem, sharedEngine } from './estimates';
import { impliedVolatility } from './implied-volatility';
import type { Figures, Outcome, StudyResult, TornadoBar } from './results';
import { MAX_SCENARIOS, shocksSchema, type Shocks, type Study, type StudyRequest } from './schema';
import { applyShocks } from './shocks';

/** About how many valuations a search for the implied volatility takes; only the progress bar relies on it. */
const SEARCH_VALUATIONS = 6;

function figuresOf({ value, standardError, intrinsic }: ValueEstimate): Figures {
  return { value, standardError, intrinsic, extrinsic: value - intrinsic };
}

/** How many scenarios the study comes to. Refuses too many. */
export function checkedCount({ scenarios = [], ladder, heatMap }: Study): number {
  if (heatMap && heatMap.rows.shock === heatMap.columns.shock) {
    const message = `heatMap.columns.shock is "${heatMap.columns.shock}", as are the rows: a heat map needs two different shocks.`;
    throw inputError(message, 'heatMap.columns.shock');
  }
  const cells = heatMap ? heatMap.rows.values.length * heatMap.columns.values.length : 0;
  const count = scenarios.length + (ladder?.values.length ?? 0) + cells;
  if (count <= MAX_SCENARIOS) return count;
  throw inputError(
    `The scenarios, ladder steps and heat-map cells come to ${figure(count)}, but at most ${figure(MAX_SCENARIOS)} can be run at once.`,
    'scenarios',
  );
}

function tornadoOf(dials: Dial[], outcomeOf: (shocks: Shocks) => Outcome): TornadoBar[] {
  const side = (dial: Dial, sign: number): TornadoBar['up'] => {
    const setting = Math.min(dial.max, Math.max(dial.min, tidy(dial.neutral + sign * dial.swing)));
    return { setting, outcome: outcomeOf({ [dial.name]: setting }) };
  };
  const width = ({ down, up }: TornadoBar): number => {
    const changes = [down, up].map(({ outcome }) => ('problem' in outcome ? 0 : outcome.change));
    return Math.max(0, ...changes) - Math.min(0, ...changes);
  };
  return dials
    .map((dial) => ({ shock: dial.name, down: side(dial, -1), up: side(dial, 1) }))
    .sort((a, b) => width(b) - width(a));
}

/** Values the base and every shocked case that the study asks for, all with one method and the same random numbers. */
export function runStudy({ case: input, study, quick }: StudyRequest, context: EngineContext): StudyResult {
  const { scenarios = [], ladder, heatMap, offeredPrice } = study;
  // More opening stock is free gas, not a risk, and its bar would dwarf the rest.
  const isRisk = (dial: Dial): boolean => dial.applies && dial.name !== 'inventory';
  const tornadoDials = study.tornado ? Object.values(dialsOf(input)).filter(isRisk) : [];
  const total =
    1 + checkedCount(study) + 2 * tornadoDials.length + (offeredPrice === undefined ? 0 : SEARCH_VALUATIONS);
  let done = 0;
  const nextPart = (valuations = 1): EngineContext => partOf(context, done / total, (done += valuations) / total);

  const baseCase: Case = { ...input, engine: sharedEngine([input], input.engine, quick) };
  const base = estimate(baseCase, nextPart());
  const outcomeOf = (shocks: Shocks): Outcome => {
    const part = nextPart();
    return orProblem(() => {
      const { shocked, notes } = applyShocks(baseCase, parseWith(shocksSchema, shocks));
      const found = estimate(shocked, part);
      const { amount, standardError } = combine([
        [1, found],
        [-1, base],
      ]);
      return {
        ...figuresOf(found),
        change: amount,
        changeError: standardError,
        intrinsicChange: found.intrinsic - base.intrinsic,
        warnings: [...notes, ...found.warnings.filter((warning) => !base.warnings.includes(warning))],
      };
    });
  };

  const result: StudyResult = {
    name: input.name,
    currency: input.market.currency ?? DEFAULTS.currency,
    method: base.method,
    paths: base.samples?.length ?? 0,
    base: figuresOf(base),
    warnings: base.warnings,
    scenarios: scenarios.map(({ name, shocks }) => ({ name, ...outcomeOf(shocks) })),
  };
  if (ladder)
    result.ladder = { ...ladder, outcomes: ladder.values.map((value) => outcomeOf({ [ladder.shock]: value })) };
  if (heatMap) {
    const { rows, columns } = heatMap;
    const outcomes = rows.values.map((row) =>
      columns.values.map((column) => outcomeOf({ [rows.shock]: row, [columns.shock]: column })),
    );
    result.heatMap = { rows, columns, outcomes };
  }
  if (study.tornado) result.tornado = tornadoOf(tornadoDials, outcomeOf);
  if (offeredPrice !== undefined) {
    result.impliedVolatility = impliedVolatility(baseCase, offeredPrice, nextPart(SEARCH_VALUATIONS));
  }
  return result;
}
