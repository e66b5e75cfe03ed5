import { backtest } from '../../core/backtest/backtest';
import { hostOn, workOutBid } from '../../core/backtest/bid/work-out';
import { requireFlows } from '../../core/backtest/promise';
import type { Remarks } from '../../core/backtest/remarks';
import type { BacktestRequest } from '../../core/backtest/types';
import { inputError } from '../../core/case/problem';
import type { Market } from '../../core/case/schema';
import { conventionsOfHistory } from '../../core/market/conventions/spot-history';
import { moneyPer, unitsPer } from '../../core/market/units';
import { readCase } from '../case-file';
import type { RunJob } from '../engine';
import { aboutFile } from '../files';
import type { SimulationFlags } from '../flags';
import { readHistory } from '../market/history';
import type { ImportFlags } from '../market/import';
import { readVolatilitiesFile } from '../market/volatilities';
import { printResult } from '../print';
import { describeBacktest, describeBid } from './describe';

export interface BacktestFlags extends SimulationFlags, ImportFlags {
  spot: string;
  futures: string;
  from?: number;
  to?: number;
  fitYears?: number;
  spread?: number;
  volatilities?: string;
}

const SAME = {
  currency: (a: string, b: string) => moneyPer(a, b) === 1,
  unit: (a: string, b: string) => unitsPer(a, b) === 1,
};

/** Refuses a case in another currency or unit than the files tell. One that names none takes theirs, with a warning. */
function inUnitsOf(told: Pick<Market, 'currency' | 'unit'>, given: Market): { market: Market; warnings: string[] } {
  const market = { ...given };
  const warnings: string[] = [];
  for (const key of ['currency', 'unit'] as const) {
    const [ours, theirs] = [given[key], told[key]];
    if (theirs === undefined) continue;
    if (ours === undefined)
      warnings.push(`The case names no ${key}, so its terms are taken to be in ${theirs}, as the prices are.`);
    else if (!SAME[key](ours, theirs)) {
      const cause = `but the price files are in ${theirs}. Write the contract's terms in ${theirs}`;
      throw inputError(`market.${key} is ${JSON.stringify(ours)}, ${cause}.`, `market.${key}`);
    }
    market[key] ??= theirs;
  }
  return { market, warnings };
}

/** The case in the units of the price files, and what the reading of them had to say. */
async function readInputs(file: string, flags: BacktestFlags): Promise<Remarks & { request: BacktestRequest }> {
  const { from, to, fitYears } = flags;
  const { written } = await aboutFile(file, () => readCase(file));
  await aboutFile(file, () => requireFlows(written));
  const read = await readHistory(flags.spot, flags.futures, flags);
  const { market, warnings } = await aboutFile(file, () => inUnitsOf(read, written.market));
  const { paths = written.engine?.paths, seed = written.engine?.seed } = flags;
  const valued = {
    ...written,
    market: { ...market, bidAskSpread: flags.spread ?? market.bidAskSpread },
    engine: { ...written.engine, paths, seed },
  };
  const conventions = conventionsOfHistory(read.history, { roll: read.roll ?? market.calendar, unit: market.unit });
  const request = { case: valued, history: read.history, conventions, from, to, fitYears };
  return { request, warnings: [...warnings, ...read.warnings], notes: read.notes };
}

function withRemarks<Result extends Remarks>(read: Remarks, result: Result): Result {
  return { ...result, warnings: [...read.warnings, ...result.warnings], notes: [...read.notes, ...result.notes] };
}

export async function backtestFile(file: string, flags: BacktestFlags, run: RunJob): Promise<void> {
  const read = await readInputs(file, flags);
  const result = await aboutFile(file, () => run((context) => backtest(read.request, context)));
  printResult(withRemarks(read, result), flags.json, describeBacktest);
}

export async function bidFile(file: string, flags: BacktestFlags, run: RunJob): Promise<void> {
  const read = await readInputs(file, flags);
  const { history, conventions, ...request } = read.request;
  const options =
    flags.volatilities === undefined
      ? undefined
      : await readVolatilitiesFile(flags.volatilities, request.case.valuationDate);
  const whole = { ...request, prices: { history, conventions }, volatilities: options?.months };
  const { bid } = await aboutFile(file, () => workOutBid(whole, hostOn(run)));
  printResult(withRemarks(read, options ? withRemarks(options, bid) : bid), flags.json, describeBid);
}
