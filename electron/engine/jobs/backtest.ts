import { backtest } from '../../../core/backtest/backtest';
import { BID_STEPS, matchedRequestSchema } from '../../../core/backtest/bid/work-out';
import { modelRange, modelRangeRequestSchema } from '../../../core/backtest/model-range';
import { bidFigures } from '../../../core/backtest/promise';
import { backtestRequestSchema } from '../../../core/backtest/types';
import { caseSchema } from '../../../core/case/schema';
import { job } from './define';

export const BACKTEST_JOBS = {
  backtest: job(backtestRequestSchema, backtest),
  bid: job(caseSchema, bidFigures),
  bidTerms: job(caseSchema, BID_STEPS.bidTerms),
  bidValue: job(caseSchema, BID_STEPS.bidValue),
  bidRolling: job(caseSchema, BID_STEPS.bidRolling),
  bidMatched: job(matchedRequestSchema, BID_STEPS.bidMatched),
  modelRange: job(modelRangeRequestSchema, modelRange),
};
