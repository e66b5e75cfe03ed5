import { markCase, markRequestSchema } from '../../../core/desk/mark';
import { hubRisk, hubRiskRequestSchema } from '../../../core/desk/risk';
import { applyToBook, bookScenarioRequestSchema } from '../../../core/desk/scenario';
import { job } from './define';

export const BOOK_JOBS = {
  mark: job(markRequestSchema, markCase),
  hubRisk: job(hubRiskRequestSchema, hubRisk),
  bookScenario: job(bookScenarioRequestSchema, applyToBook),
};
