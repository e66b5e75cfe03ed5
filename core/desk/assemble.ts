import { isIsoDay, type IsoDay } from '../case/days';
import { shapeProblems } from '../case/parse';
import type { Problem } from '../case/problem';
import { caseSchema, isoDaySchema, type Case, type Contract, type Market, type Model } from '../case/schema';
import type { Ledger } from '../case/schema/ledger';
import { termsOn } from './amendments';
import { flagsOf } from './assemble-flags';
import { gasDayFlags, settlementFlag } from './gas-day-flags';
import { sameUnits, unitsOfHub, type Hub } from './hub';
import type { PricesNeeded, PricesOnDay } from './hub-prices';
import { modelFlags } from './model-flags';
import type { CaseParts, ContractRecord, Flag, Named } from './parts';
import { withPricesByDate, withPricesByGasDay } from './past-prices';
import { knowsGasDays, marketOn, tradeDateOf } from './trade-date';

export { contractRecordSchema, type CaseParts, type ContractRecord, type Named } from './parts';

export interface Assembly {
  /** Absent while the hub has no curve and no date is picked. */
  valuationDate?: IsoDay;
  market?: Market;
  /** The terms as they are valued. */
  terms: Contract;
  /** Absent while there are `problems`. It shares its objects with the parts. */
  case?: Case;
  /** Rules that span fields are left to the engine. */
  problems: Problem[];
  flags: Flag[];
}

/** Nothing stands in for a hub or a model that is gone: the contract would be valued on one that nobody chose. */
export function partsOf(
  contract: Named<ContractRecord>,
  hubs: Named<Hub>[],
  models: Named<{ model: Model }>[],
): CaseParts {
  const hub = hubs.find(({ id }) => id === contract.body.hubId);
  const modelId = contract.body.modelId ?? hub?.body.modelId;
  return { contract, hub, model: models.find(({ id }) => id === modelId) };
}

/** Which prices `assembleCase` needs. Past fixings need the term's spot prices, and hedges those since they were traded. */
export function pricesNeeded(record: ContractRecord, date?: IsoDay): PricesNeeded {
  const valid = (day?: string): IsoDay | undefined => (day && isIsoDay(day) ? day : undefined);
  const hedges = record.status === 'held' ? (record.ledger?.hedges ?? []) : [];
  const first = hedges.reduce(
    (day, { tradeDate }) => (tradeDate < day && isIsoDay(tradeDate) ? tradeDate : day),
    record.contract.firstDay,
  );
  // From the December before, for a price that stands over a holiday, and so that contracts share one answer.
  const spotFrom = valid(`${Number(first.slice(0, 4)) - 1}-12-01`);
  return { date: valid(date ?? record.valuationDate), spotFrom, earlier: true };
}

/** A held contract always has one. Until something is recorded, it opens on the day of the stock in the terms. */
export function ledgerOf({ contract, ledger, stockDate = '' }: ContractRecord): Ledger {
  return ledger ?? (stockDate > contract.firstDay && stockDate <= contract.lastDay ? { openingDate: stockDate } : {});
}

function partProblem({ contract, hub, model }: CaseParts, prices: PricesOnDay): Problem | undefined {
  const problem = (field: string, message: string): Problem => ({ kind: 'input', field, message });
  const { hubId, modelId, units } = contract.body;
  if (!hub) {
    const cause = hubId ? 'The hub of this contract has been deleted' : 'This contract has no hub';
    return problem('hubId', `${cause}. Choose ${hubId ? 'another, or restore it' : 'one'}.`);
  }
  const quoted = unitsOfHub(hub.body);
  if (units && !sameUnits(units, quoted)) {
    return problem(
      'units',
      `The terms are in ${units.currency} and ${units.unit}, but the hub “${hub.name}” is in ${quoted.currency} and ` +
        `${quoted.unit}. Nothing is converted: choose another hub, or accept the same figures in the hub’s units.`,
    );
  }
  if (!prices.curve) return problem('market', `The hub “${hub.name}” has no forward prices yet.`);
  if (model) return undefined;
  return (modelId ?? hub.body.modelId)
    ? problem('modelId', 'The model of this contract has been deleted. Choose another, or restore it.')
    : problem('modelId', `Neither this contract nor the hub “${hub.name}” has a model. Choose one.`);
}

/** The case that values a contract on `date`, or else on its picked date, or else on its hub's latest trade date. */
export function assembleCase(parts: CaseParts, prices: PricesOnDay, date?: IsoDay): Assembly {
  const { contract, hub, model } = parts;
  const record = contract.body;
  const valuationDate = date ?? record.valuationDate ?? prices.latestTradeDate;
  const dated = valuationDate !== undefined && isIsoDay(valuationDate);
  const market = hub && dated ? marketOn(hub.body, prices, valuationDate) : undefined;
  const refused = (problems: Problem[]): Assembly => ({
    valuationDate,
    market,
    terms: record.contract,
    problems,
    flags: [],
  });

  const missing = partProblem(parts, prices);
  if (missing) return refused([missing]);
  if (!dated || !hub) return refused(shapeProblems(isoDaySchema, valuationDate, ['valuationDate']));
  const { contract: terms, ...earlier } = termsOn(record, valuationDate);
  const entered = {
    format: 1,
    name: contract.name,
    valuationDate,
    market,
    model: model?.body.model,
    contract: terms,
    engine: record.engine ?? {},
    ...(record.status === 'held' && { ledger: { ...ledgerOf(record), ...earlier } }),
  } as Case;
  const problems = shapeProblems(caseSchema, entered);
  if (problems.length > 0) return refused(problems);

  const today = tradeDateOf(hub.body, prices, valuationDate);
  const inGasDays = knowsGasDays(hub.body, prices);
  const valued = inGasDays ? withPricesByGasDay(entered, today) : withPricesByDate(entered, prices.spot, today);
  const flags = [
    ...flagsOf(valued, record.stockDate, prices, date !== undefined),
    ...(inGasDays ? gasDayFlags(terms, valued, today) : []),
    settlementFlag(valued, today),
    ...modelFlags(parts, valued),
  ].filter((flag) => flag !== undefined);
  return { valuationDate, market, terms: valued.contract, case: valued, problems, flags };
}
