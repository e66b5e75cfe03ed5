import { importHistory } from '../../../core/market/import/history';
import { importPrices } from '../../../core/market/import/prices';
import { importQuotes } from '../../../core/market/import/quotes';
import { sourceOf } from '../../../core/market/import/source';
import { importRequestSchema } from '../../../core/market/import/types';
import { job } from './define';

export const PRICE_JOBS = {
  importQuotes: job(importRequestSchema, (request) => importQuotes(sourceOf(request), request.options)),
  importHistory: job(importRequestSchema, (request) => importHistory(sourceOf(request), request.options)),
  importPrices: job(importRequestSchema, (request) => importPrices(sourceOf(request), request.options)),
};
