/** The whole bid as one operation, which the window and `cavern bid` both call. */
import { z } from 'zod';
import { matchOptions } from '../../calibration/options/match';
import { optionQuotesSchema, type OptionQuote } from '../../calibration/options/quotes';
import { toProblem } from '../../case/problem';
import { caseSchema, type Case } from '../../case/schema';
import { partOf, type EngineContext } from '../../engines/context';
import { backtest } from '../backtest';
import { isIndexed } from '../index-history';
import { modelRange } from '../model-range';
import { bidRolling, bidTerms, fullValue } from '../promise';
import type { Backtest, BacktestOptions, HistoryRequest } from '../types';
import { assembleBid } from './assemble';
import type { Bid, BidParts } from './types';

export const matchedRequestSchema = z.strictObject({ case: caseSchema, months: optionQuotesSchema });

/** The heavy parts of a bid. The caller runs them where it keeps its engine. */
export const BID_STEPS = {
  bidTerms,
  bidValue(valued: Case, context: EngineContext): NonNullable<BidParts['full']> {
    const { value, standardError, warnings } = fullValue(valued, context);
    return { value, standardError, warnings };
  },
  bidRolling,
  bidMatched(
    { case: valued, months }: z.infer<typeof matchedRequestSchema>,
    context: EngineContext,
  ): NonNullable<BidParts['matched']> {
    const { model, warnings } = matchOptions(valued, months);
    const { value, standardError } = fullValue({ ...valued, model }, context);
    return { value, standardError, warnings };
  },
  modelRange,
  backtest,
};

type Steps = typeof BID_STEPS;
export type BidStep = keyof Steps;

export interface BidHost {
  /** `share` is the part of the whole bid's progress that the step fills. */
  run<Step extends BidStep>(
    step: Step,
    input: Parameters<Steps[Step]>[0],
    share: [from: number, to: number],
  ): Promise<ReturnType<Steps[Step]>>;
  runBeside?<Step extends BidStep>(step: Step, input: Parameters<Steps[Step]>[0]): Promise<ReturnType<Steps[Step]>>;
  /** Hears the bid again whenever it has gained a row. */
  report(bid: Bid): void;
}

/** For a caller whose engine is in its own process. */
export function hostOn(withContext: <Result>(job: (context: EngineContext) => Result) => Result): BidHost {
  return {
    async run(step, input, share) {
      const work = BID_STEPS[step] as (given: typeof input, context: EngineContext) => ReturnType<Steps[typeof step]>;
      return withContext((context) => work(input, partOf(context, ...share)));
    },
    report() {},
  };
}

export interface BidRequest extends BacktestOptions {
  case: Case;
  /** Without them the bid has only the rows that need no history. */
  prices?: Omit<HistoryRequest, 'case'>;
  /** The market's option volatilities, for one more row. */
  volatilities?: OptionQuote[];
  /** What has been worked out for these inputs already. */
  known?: Pick<BidParts, 'full' | 'backtest'>;
}

/** A history that is too short for a fit or a back-test costs the bid those rows, with a warning. */
export async function workOutBid(request: BidRequest, host: BidHost): Promise<{ bid: Bid; backtest?: Backtest }> {
  const { case: valued, prices, volatilities, known = {}, ...options } = request;
  const parts: BidParts = { terms: await host.run('bidTerms', valued, [0, 0.02]), failures: [] };
  const add = (found: Partial<BidParts>): void => host.report(assembleBid(valued, Object.assign(parts, found)));
  const unlessRefused = <Found>(work: Promise<Found>, lost: string): Promise<Found | undefined> =>
    work.catch((error: unknown) => {
      const { kind, message } = toProblem(error);
      if (kind !== 'input') throw error;
      parts.failures.push(`The bid cannot say ${lost}. ${message}`);
      return undefined;
    });

  add({});
  add({ full: known.full ?? (await host.run('bidValue', valued, [0.02, 0.06])) });

  const valueOtherwise = async (run: BidHost['run'], end: number): Promise<void> => {
    if (!isIndexed(valued.contract))
      add({ rolling: await run('bidRolling', valued, [0.06, prices ? 0.4 * end : 0.9]) });
    if (volatilities) {
      const matched = run(
        'bidMatched',
        { case: valued, months: volatilities },
        prices ? [0.4 * end, 0.5 * end] : [0.9, 1],
      );
      add({ matched: await unlessRefused(matched, 'what a model matched to the options gives') });
    }
    if (!prices) return;
    const fits = run('modelRange', { case: valued, ...prices, fitYears: options.fitYears }, [0.5 * end, end]);
    add({ range: await unlessRefused(fits, 'how far the value depends on the fit') });
  };

  if (prices && !known.backtest) {
    const replay = (from: number): Promise<Backtest | undefined> =>
      unlessRefused(
        host.run('backtest', { case: valued, ...prices, ...options, forBid: true }, [from, 1]),
        'what history paid',
      );
    // The back-test is the longest step and keeps only one thread busy, so the others run beside it where they can.
    const [backtest] = await Promise.all(
      host.runBeside
        ? [replay(0.06), valueOtherwise(host.runBeside, 1)]
        : [valueOtherwise(host.run, 0.5).then(() => replay(0.5))],
    );
    add({ backtest: backtest ?? undefined });
  } else {
    await valueOtherwise(host.run, 1);
    add({ backtest: known.backtest });
  }
  return { bid: assembleBid(valued, parts), backtest: parts.backtest };
}
