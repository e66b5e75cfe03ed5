import { z } from 'zod';
import { backtestOptionsSchema } from '../../../core/backtest/types';
import { parseCase } from '../../../core/case/parse';
import { figure } from '../../../core/case/problem';
import { isoDaySchema, type Case } from '../../../core/case/schema';
import { hubPrices, runBacktest, runBid } from '../desk/bid';
import { openRun } from '../desk/open-run';
import { flagsSchema, sourcesSchema } from '../documents';
import { storageError, storageProblem } from '../store/storage-problem';
import { addValuation, lastValuation, listValuations, setValuationDeleted } from '../store/valuation-store';
import { byId, checkedApart, id, label, request, ticket } from './define';

const MOST_ROWS_IN_A_PAGE = 100_000;

const studySchema = backtestOptionsSchema.extend({ ...ticket, id });

export const RUN_REQUESTS = {
  /** Values the case and keeps it in the history. */
  'valuations.run': request(
    z.strictObject({ ...ticket, case: checkedApart<Case>(), sources: sourcesSchema, flags: flagsSchema }),
    async (payload, desk) => {
      const valued = parseCase(payload.case);
      const result = await desk.run('value', valued);
      try {
        return addValuation(desk.connection, valued, payload.sources, result, payload.flags);
      } catch (error) {
        const { message } = storageProblem(error, desk.file.path);
        throw storageError(
          `The value is ${figure(result.value)} ${result.currency}, but the history could not keep it. ${message}`,
        );
      }
    },
  ),

  /** These two work on a run's case and its hub's history, and return the run with the result stored in it. */
  'valuations.bid': request(studySchema, ({ id, from, to, fitYears }, desk) =>
    runBid(desk, id, { from, to, fitYears }),
  ),
  'valuations.backtest': request(studySchema, ({ id, from, to, fitYears }, desk) =>
    runBacktest(desk, id, { from, to, fitYears }),
  ),
  /** Differs from the key of a stored bid or back-test once the hub's history has changed. */
  'valuations.pricesKey': request(
    z.strictObject({ hubId: id }),
    ({ hubId }, { connection }) => hubPrices(connection, hubId).key,
  ),

  /** Newest first. */
  'valuations.list': request(
    z.strictObject({
      search: z.string().max(1000).optional(),
      contractId: id.optional(),
      method: label.optional(),
      from: isoDaySchema.optional(),
      to: isoDaySchema.optional(),
      offset: z.int().min(0),
      limit: z.int().min(0).max(MOST_ROWS_IN_A_PAGE),
    }),
    (query, { connection }) => listValuations(connection, query),
  ),

  /** The contract's newest run, and the version of the engine that would make the next. */
  'valuations.last': request(z.strictObject({ contractId: id }), ({ contractId }, { connection }) =>
    lastValuation(connection, contractId),
  ),
  'valuations.get': request(byId, (run, desk) => openRun(desk, run.id)),
  'valuations.delete': request(byId, (run, { connection }) => setValuationDeleted(connection, run.id, true)),
  'valuations.restore': request(byId, (run, { connection }) => setValuationDeleted(connection, run.id, false)),
};
