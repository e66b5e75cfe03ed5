import { backtest } from '../../../core/backtest/backtest';
import { modelRange, modelRangeRequestSchema } from '../../../core/backtest/model-range';
import { bidFigures } from '../../../core/backtest/promise';
import { backtestRequestSchema } from '../../../core/backtest/types';
import { caseSchema } from '../../../core/case/schema';
import { job } from './define';

export const BACKTEST_JOBS = {
  backtest: job(backtestRequestSchema, backtest),
  bid: job(caseSchema, bidFigures),
  modelRange: job(modelRangeRequestSchema, modelRange),
};
