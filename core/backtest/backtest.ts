import { fitJoint } from '../calibration/joint/fit';
import { calendarOf, toDay, type IsoDay } from '../case/days';
import { inputError, toProblem } from '../case/problem';
import type { Case } from '../case/schema';
import { unitsOf } from '../case/wording';
import { openCase } from '../contracts/ledger';
import { feasibleBand } from '../contracts/storage/band';
import { movedDay } from '../contracts/years';
import { partOf, type EngineContext } from '../engines/context';
import { resolveModel } from '../models/spot-model';
import { indexHistory, screened, type IndexedHistory } from './history';
import { isWithinHistory, pastYear, type PastYear } from './past-year';
import { requireFlows } from './promise';
import { leftOutRemarks, remarksOn, type LeftOut } from './remarks';
import { replayYear } from './replay-year';
import { summarise } from './summary';
import type { Backtest, BacktestRequest } from './types';
import { coversWindow, windowTo } from './windows';

function yearOf(date: IsoDay): number {
  return calendarOf(toDay(date)).year;
}

/** The years asked for. An open end reaches as far as the prices do. */
function yearsAsked({ from, to }: BacktestRequest, { spot, curves }: IndexedHistory): number[] {
  if (spot.length === 0 || curves.length === 0) {
    throw inputError(`There are no ${spot.length === 0 ? 'spot prices' : 'futures'}, and a back-test needs both.`);
  }
  if (from !== undefined && to !== undefined && from > to) {
    throw inputError(`The first year, ${from}, is after the last, ${to}.`, 'from');
  }
  const first = from ?? Math.min(yearOf(curves[0].tradeDate), to ?? Infinity);
  const last = to ?? Math.max(yearOf(spot[spot.length - 1].date), first);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

/** The case in each year that can be replayed, with the model of that time. Throws if there is none. */
export function pastYears(
  request: BacktestRequest,
  history = indexHistory(request),
): { years: PastYear[]; leftOut: LeftOut[] } {
  const { fitYears } = request;
  const valued: Case = openCase(request.case);
  feasibleBand(requireFlows(valued).schedule(valued.valuationDate));
  if (!fitYears) resolveModel(valued.model);
  const asked = yearsAsked(request, history);
  const years: PastYear[] = [];
  const leftOut: LeftOut[] = [];
  for (const year of asked) {
    const move = year - yearOf(valued.contract.firstDay);
    try {
      if (!isWithinHistory(valued, move, history)) leftOut.push({ year, cause: 'outside' });
      else if (!coversWindow(history, movedDay(valued.valuationDate, move), fitYears ?? 0))
        leftOut.push({ year, cause: 'unfitted' });
      else {
        const past = pastYear(valued, move, history);
        feasibleBand(requireFlows(past.case).schedule(past.case.valuationDate));
        const model = fitYears ? fitJoint(history, windowTo(past.case.valuationDate, fitYears)).model : valued.model;
        years.push({ ...past, case: { ...past.case, model } });
      }
    } catch (error) {
      const { kind, message } = toProblem(error);
      if (kind !== 'input') throw error;
      leftOut.push({ year, cause: { message } });
    }
  }
  if (years.length > 0) return { years, leftOut };
  const { warnings, notes } = leftOutRemarks({ ...request, history }, leftOut);
  throw inputError(['No year can be replayed.', ...warnings.slice(0, 2), ...notes].join(' '));
}

/** Replays the case through each past year. */
export function backtest(request: BacktestRequest, context: EngineContext): Backtest {
  const started = context.seconds();
  context.progress('Reading the history', 0);
  const history = indexHistory(request);
  const { years: past, leftOut } = pastYears(request, history);
  const replays = past.map((year, at) => {
    const stage = `Replaying ${yearOf(year.case.contract.firstDay)}`;
    const named = { ...context, progress: (_stage: string, fraction: number) => context.progress(stage, fraction) };
    return replayYear(
      partOf(named, at / past.length, (at + 1) / past.length),
      year,
      history.conventions,
      request.forBid,
    );
  });
  const { name, contract, market } = request.case;
  const { money: currency, volume: unit } = unitsOf(market);
  const years = replays.map(({ year }) => year);
  const result = {
    name,
    contractType: contract.type,
    currency,
    unit,
    fitYears: request.fitYears,
    bidAskSpread: market.bidAskSpread ?? 0,
    inLots: replays.every(({ inLots }) => inLots),
    years,
    summary: summarise(years),
  };
  const read = {
    from: windowTo(years[0].valuationDate, request.fitYears ?? 0).from,
    to: years[years.length - 1].lastDay,
  };
  const screening = screened(history, read, request.confirmed);
  const remarks = [
    screening,
    remarksOn(
      { ...request, history },
      result,
      past,
      replays.map(({ warnings }) => warnings),
    ),
    leftOutRemarks({ ...request, history }, leftOut),
  ];
  return {
    ...result,
    seconds: context.seconds() - started,
    screening: screening.warnings,
    warnings: remarks.flatMap(({ warnings }) => warnings),
    notes: remarks.flatMap(({ notes }) => notes),
  };
}
