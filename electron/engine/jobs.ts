import { z } from 'zod';
import { backtest } from '../../core/backtest/backtest';
import { modelRange, modelRangeRequestSchema } from '../../core/backtest/model-range';
import { bidFigures } from '../../core/backtest/promise';
import { backtestRequestSchema } from '../../core/backtest/types';
import { calibrateJointly, jointRequestSchema } from '../../core/calibration/joint/calibrate';
import { compareWithMarket, comparisonRequestSchema } from '../../core/calibration/joint/comparison';
import { parseWith } from '../../core/case/parse';
import { caseSchema } from '../../core/case/schema';
import { markCase, markRequestSchema } from '../../core/desk/mark';
import { valuePosition } from '../../core/desk/position';
import { hubRisk, hubRiskRequestSchema } from '../../core/desk/risk';
import { applyToBook, bookScenarioRequestSchema } from '../../core/desk/scenario';
import type { EngineContext } from '../../core/engines/context';
import { priceDistribution, priceDistributionRequestSchema } from '../../core/engines/prices/distribution';
import { priceFan, priceFanRequestSchema } from '../../core/engines/prices/fan';
import { futuresOutlook, futuresOutlookRequestSchema } from '../../core/engines/prices/futures';
import { importHistory } from '../../core/market/import/history';
import { importPrices } from '../../core/market/import/prices';
import { importQuotes } from '../../core/market/import/quotes';
import { sourceOf } from '../../core/market/import/source';
import { importRequestSchema } from '../../core/market/import/types';
import { calibrate } from '../../core/calibration/calibrate';
import { calibrationRequestSchema } from '../../core/calibration/types';
import { attributeChange, attributionRequestSchema } from '../../core/scenarios/attribution';
import { studyRequestSchema } from '../../core/scenarios/schema';
import { runStudy } from '../../core/scenarios/study';

interface Job<Input, Output> {
  schema: z.ZodType<Input>;
  run(input: Input, context: EngineContext): Output;
}

function job<Input, Output>(
  schema: z.ZodType<Input>,
  run: (input: Input, context: EngineContext) => Output,
): Job<Input, Output> {
  return { schema, run };
}

/** All the work that is too heavy for the main process or the window. Inputs and outputs are plain JSON. */
const JOBS = {
  value: job(caseSchema, valuePosition),
  priceDistribution: job(priceDistributionRequestSchema, priceDistribution),
  priceFan: job(priceFanRequestSchema, priceFan),
  study: job(studyRequestSchema, runStudy),
  attribution: job(attributionRequestSchema, attributeChange),
  calibrateJointly: job(jointRequestSchema, (request, context) =>
    calibrateJointly(request, (fraction) => context.progress('Bootstrapping', fraction)),
  ),
  compareWithMarket: job(comparisonRequestSchema, compareWithMarket),
  futuresOutlook: job(futuresOutlookRequestSchema, futuresOutlook),
  backtest: job(backtestRequestSchema, backtest),
  bid: job(caseSchema, bidFigures),
  modelRange: job(modelRangeRequestSchema, modelRange),
  mark: job(markRequestSchema, markCase),
  hubRisk: job(hubRiskRequestSchema, hubRisk),
  bookScenario: job(bookScenarioRequestSchema, applyToBook),
  importQuotes: job(importRequestSchema, (request) => importQuotes(sourceOf(request), request.options)),
  importHistory: job(importRequestSchema, (request) => importHistory(sourceOf(request), request.options)),
  importPrices: job(importRequestSchema, (request) => importPrices(sourceOf(request), request.options)),
  calibrate: job(calibrationRequestSchema, (request, context) =>
    calibrate(request, (fraction) => context.progress('Bootstrapping', fraction)),
  ),
};

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]['run']>[0];
export type JobOutput<Kind extends JobKind> = ReturnType<(typeof JOBS)[Kind]['run']>;

export function runJob(kind: string, input: unknown, context: EngineContext): unknown {
  const known = parseWith(z.enum(Object.keys(JOBS) as JobKind[]), kind, ['kind']);
  const { schema, run } = JOBS[known] as Job<unknown, unknown>;
  return run(parseWith(schema, input), context);
}
