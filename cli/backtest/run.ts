import { backtest } from '../../core/backtest/backtest';
import { requireFlows } from '../../core/backtest/promise';
import { inputError } from '../../core/case/problem';
import type { Market } from '../../core/case/schema';
import { moneyPer, unitsPer } from '../../core/market/units';
import { readCase } from '../case-file';
import type { RunJob } from '../engine';
import { aboutFile } from '../files';
import type { SimulationFlags } from '../flags';
import { readHistory } from '../market/history';
import type { ImportFlags } from '../market/import';
import { printResult } from '../print';
import { describeBacktest } from './describe';

export interface BacktestFlags extends SimulationFlags, ImportFlags {
  spot: string;
  futures: string;
  from?: number;
  to?: number;
  fitYears?: number;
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

export async function backtestFile(file: string, flags: BacktestFlags, run: RunJob): Promise<void> {
  const { from, to, fitYears } = flags;
  const { written } = await aboutFile(file, () => readCase(file));
  await aboutFile(file, () => requireFlows(written));
  const read = await readHistory(flags.spot, flags.futures, flags);
  await aboutFile(file, () => {
    const { market, warnings } = inUnitsOf(read, written.market);
    const { paths = written.engine?.paths, seed = written.engine?.seed } = flags;
    const valued = { ...written, market, engine: { ...written.engine, paths, seed } };
    const result = run((context) => backtest({ case: valued, history: read.history, from, to, fitYears }, context));
    const remarks = {
      warnings: [...warnings, ...read.warnings, ...result.warnings],
      notes: [...read.notes, ...result.notes],
    };
    printResult({ ...result, ...remarks }, flags.json, describeBacktest);
  });
}
