import { caseSchema } from '../../../core/case/schema';
import { valuePosition } from '../../../core/desk/position';
import { attributeChange, attributionRequestSchema } from '../../../core/scenarios/attribution';
import { studyRequestSchema } from '../../../core/scenarios/schema';
import { runStudy } from '../../../core/scenarios/study';
import { job } from './define';

export const VALUATION_JOBS = {
  value: job(caseSchema, valuePosition),
  study: job(studyRequestSchema, runStudy),
  attribution: job(attributionRequestSchema, attributeChange),
};
