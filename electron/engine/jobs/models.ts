import { calibrateJointly, jointRequestSchema } from '../../../core/calibration/joint/calibrate';
import { compareWithMarket, comparisonRequestSchema } from '../../../core/calibration/joint/comparison';
import { priceDistribution, priceDistributionRequestSchema } from '../../../core/engines/prices/distribution';
import { priceFan, priceFanRequestSchema } from '../../../core/engines/prices/fan';
import { futuresOutlook, futuresOutlookRequestSchema } from '../../../core/engines/prices/futures';
import { calibrate } from '../../../core/calibration/calibrate';
import { calibrationRequestSchema } from '../../../core/calibration/types';
import { pricesToFit } from '../../../core/calibration/history';
import {
  matchOptions,
  matchRequestSchema,
  optionVolatilities,
  volatilitiesRequestSchema,
} from '../../../core/calibration/options/match';
import { readVolatilities } from '../../../core/calibration/options/read';
import { sourceOf } from '../../../core/market/import/source';
import { importRequestSchema } from '../../../core/market/import/types';
import { screenHistory, screenRequestSchema } from '../../../core/calibration/screen/screen';
import { job } from './define';

export const MODEL_JOBS = {
  priceDistribution: job(priceDistributionRequestSchema, priceDistribution),
  priceFan: job(priceFanRequestSchema, priceFan),
  futuresOutlook: job(futuresOutlookRequestSchema, futuresOutlook),
  calibrate: job(calibrationRequestSchema, (request, context) =>
    calibrate(request, (fraction) => context.progress('Finding the parameters’ uncertainty', fraction)),
  ),
  calibrateJointly: job(jointRequestSchema, (request, context) =>
    calibrateJointly(request, (fraction) => context.progress('Finding the parameters’ uncertainty', fraction)),
  ),
  compareWithMarket: job(comparisonRequestSchema, compareWithMarket),
  screenHistory: job(screenRequestSchema, (request) =>
    screenHistory(pricesToFit(request.history, request), request.confirmed),
  ),
  readVolatilities: job(importRequestSchema.pick({ source: true }), ({ source }) =>
    readVolatilities(sourceOf({ source, options: {} })),
  ),
  optionVolatilities: job(volatilitiesRequestSchema, optionVolatilities),
  matchOptions: job(matchRequestSchema, (request) => matchOptions(request, request.months)),
};
