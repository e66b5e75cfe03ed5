/** Works out a run's bid or back-test on its hub's history, and stores it with the run. */
import { createHash } from 'node:crypto';
import { workOutBid, type BidHost } from '../../../core/backtest/bid/work-out';
import { hasHistory } from '../../../core/backtest/limits';
import type { Backtest, BacktestOptions, HistoryRequest } from '../../../core/backtest/types';
import { inputError } from '../../../core/case/problem';
import type { Case } from '../../../core/case/schema';
import { conventionsOf } from '../../../core/desk/hub';
import { volatilitiesOn } from '../../../core/desk/hub-volatilities';
import type { StoredValuation, StudyBasis } from '../documents';
import type { Connection } from '../store/database';
import { findDocument } from '../store/document-store';
import { withExamplePrices } from '../store/examples';
import { priceHistory } from '../store/price-store';
import { addToValuation, getValuation, listValuations } from '../store/valuation-store';
import type { Desk } from './desk';

/** So many of a contract's latest runs are searched for a back-test that still applies. */
const RUNS_SEARCHED = 10;

interface HubPrices {
  /** Undefined where the hub has too short a history. */
  prices?: Omit<HistoryRequest, 'case'>;
  warnings: string[];
  /** Changes whenever the prices do, or the hub's option volatilities. */
  key: string;
}

function keyOf(parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export function hubPrices(connection: Connection, hubId: number | undefined): HubPrices {
  const hub = hubId === undefined ? undefined : findDocument(connection, 'hub', hubId);
  if (!hub) return { warnings: [], key: '' };
  const history = priceHistory(withExamplePrices(connection, hub.id), hub.id);
  const { volatilities } = hub.body;
  if (!hasHistory(history.spot.length, history.curves.length)) return { warnings: [], key: keyOf([volatilities]) };
  const prices = {
    history,
    conventions: conventionsOf(hub.body),
    leftOut: hub.body.leftOut,
    confirmed: hub.body.confirmed,
  };
  const undated = !hub.body.simulated && history.spot.some(({ kind }) => !kind);
  const warning = `“${hub.name}” does not say whether its spot prices are dated by trade date or by gas day. If they are by gas day, the amounts earned are too high. Set this on the Markets screen.`;
  return {
    prices,
    warnings: undated ? [warning] : [],
    key: keyOf([prices, volatilities]),
  };
}

/** Each past year has its own curve, and with a refit its own model, so today's do not count. */
function replayedPart(
  { valuationDate, contract, ledger, engine, market, model }: Case,
  { fitYears }: BacktestOptions,
): string {
  const { currency, unit, interestRate, daysPerYear, bidAskSpread, calendar } = market;
  const terms = [
    valuationDate,
    contract,
    ledger,
    engine,
    currency,
    unit,
    interestRate,
    daysPerYear,
    bidAskSpread,
    calendar,
  ];
  return JSON.stringify([terms, fitYears ?? model]);
}

function isSameBasis(a: StudyBasis, b: StudyBasis): boolean {
  return (['pricesKey', 'from', 'to', 'fitYears'] as const).every((key) => a[key] === b[key]);
}

function knownBacktest(connection: Connection, run: StoredValuation, basis: StudyBasis): StoredValuation['backtest'] {
  const { rows } = listValuations(connection, { contractId: run.sources.contract.id, offset: 0, limit: RUNS_SEARCHED });
  const wanted = replayedPart(run.case, basis);
  for (const { id } of [run, ...rows]) {
    const { case: valued, backtest } = getValuation(connection, id);
    if (backtest && isSameBasis(backtest.basis, basis) && replayedPart(valued, basis) === wanted)
      return { ...backtest, name: run.case.name };
  }
  return undefined;
}

function stored<Study extends Pick<Backtest, 'warnings'>>(
  study: Study,
  hub: HubPrices,
  basis: StudyBasis,
): Study & { basis: StudyBasis } {
  return { ...study, warnings: [...new Set([...hub.warnings, ...study.warnings])], basis };
}

export async function runBacktest(desk: Desk, id: number, options: BacktestOptions): Promise<StoredValuation> {
  const run = getValuation(desk.connection, id);
  const hub = hubPrices(desk.connection, run.sources.curve.id);
  if (!hub.prices) throw inputError(`“${run.sources.curve.name}” has no history of spot prices and futures to replay.`);
  const found = await desk.run('backtest', { case: run.case, ...hub.prices, ...options });
  const backtest = stored(found, hub, { ...options, pricesKey: hub.key });
  // A bid that rests on another back-test must not be exported beside this one.
  const { bid } = getValuation(desk.connection, id);
  const kept = bid && isSameBasis(bid.basis, backtest.basis) ? bid : undefined;
  return desk.write(() => addToValuation(desk.connection, id, { backtest, bid: kept }));
}

/** Reports the bid again whenever it has gained a row. */
export async function runBid(desk: Desk, id: number, options: BacktestOptions): Promise<StoredValuation> {
  const run = getValuation(desk.connection, id);
  const hub = hubPrices(desk.connection, run.sources.curve.id);
  const basis = { ...options, pricesKey: hub.key };
  const { method, value, standardError, warnings } = run.result;
  const isFull = (method === 'lsmc' || method === 'grid') && !run.case.ledger;
  const known = {
    full: isFull ? { value, standardError, warnings } : undefined,
    backtest: knownBacktest(desk.connection, run, basis),
  };
  const { body } = findDocument(desk.connection, 'hub', run.sources.curve.id ?? 0) ?? {};
  const volatilities = body && volatilitiesOn(body, run.valuationDate)?.months;
  const host: BidHost = desk as BidHost;
  const { bid, backtest } = await workOutBid(
    { case: run.case, prices: hub.prices, volatilities, known, ...options },
    host,
  );
  const studies = { bid: stored(bid, hub, basis), backtest: backtest && stored(backtest, hub, basis) };
  return desk.write(() => addToValuation(desk.connection, id, studies));
}
