import { parseWith } from '../case/parse';
import { figure, inputError, tidy } from '../case/problem';
import { unitsOf } from '../case/wording';
import { sizeOf } from '../contracts/contract-types';
import { partOf, type EngineContext } from '../engines/context';
import { compareWith, figuresOf, type Base } from './comparison';
import { dialsOf, type DialRange } from './dials';
import { orProblem } from './estimates';
import { impliedVolatility } from './implied-volatility';
import type { Outcome, StudyResult, TornadoBar } from './results';
import { MAX_SCENARIOS, shocksSchema, type Scenario, type Shocks, type Study, type StudyRequest } from './schema';
import { applyShocks } from './shocks';
import { unitProblem } from './units';

/** About how many valuations a search for the implied volatility takes; only the progress bar relies on it. */
const SEARCH_VALUATIONS = 7;

/** How many scenarios the study comes to. Refuses too many. */
export function checkedCount({ scenarios = [], ladder, heatMap, offeredPrice, offeredPricePerUnit }: Study): number {
  if (offeredPrice !== undefined && offeredPricePerUnit !== undefined) {
    const message = `offeredPricePerUnit is ${figure(offeredPricePerUnit)}, but offeredPrice is given too: give one or the other.`;
    throw inputError(message, 'offeredPricePerUnit');
  }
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

function tornadoOf(dials: DialRange[], outcomeOf: (shocks: Shocks) => Outcome): TornadoBar[] {
  const side = (dial: DialRange, sign: number): TornadoBar['up'] => {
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

/**
 * Values the base and every shocked case that the study asks for, all with one method and the same random numbers.
 * `known` is the valuation of `baseOf` the case, if the caller has it.
 */
export function runStudy(
  { case: input, study, quick }: StudyRequest,
  context: EngineContext,
  known?: Base,
): StudyResult {
  const { scenarios = [], ladder, heatMap, offeredPricePerUnit: perUnit } = study;
  const offeredPrice = perUnit === undefined ? study.offeredPrice : tidy(perUnit * sizeOf(input.contract));
  const tornadoDials = Object.values(dialsOf(input)).filter((dial) => study.tornado && dial.applies && dial.isRisk);
  const total =
    1 + checkedCount(study) + 2 * tornadoDials.length + (offeredPrice === undefined ? 0 : SEARCH_VALUATIONS);
  let done = 0;
  const nextPart = (valuations = 1): EngineContext => partOf(context, done / total, (done += valuations) / total);

  const comparison = compareWith(input, nextPart(), quick, known);
  const { base } = comparison;
  const outcomeOf = (shocks: Shocks): Outcome => {
    const part = nextPart();
    return orProblem(() => {
      const { shocked, notes } = applyShocks(comparison.template, parseWith(shocksSchema, shocks));
      const found = comparison.compare(shocked, part);
      return { ...found, warnings: [...notes, ...found.warnings] };
    });
  };
  const scenarioOutcome = (scenario: Scenario): Outcome => {
    const problem = scenario.units && unitProblem(scenario, input.market);
    return problem ? { problem } : outcomeOf(scenario.shocks);
  };

  const result: StudyResult = {
    name: input.name,
    currency: unitsOf(input.market).money,
    method: base.method,
    paths: base.paths,
    changePaths: comparison.paths,
    base: figuresOf(base),
    warnings: base.warnings,
    notes: base.notes ?? [],
    scenarios: scenarios.map((scenario) => ({ name: scenario.name, ...scenarioOutcome(scenario) })),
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
    result.impliedVolatility = impliedVolatility(comparison, offeredPrice, nextPart(SEARCH_VALUATIONS));
  }
  return result;
}
