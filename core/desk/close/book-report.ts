/** Puts the day's report together from the contracts' marks. */
import { toDay, toIso, type IsoDay } from '../../case/days';
import { dayWords } from '../../case/day-words';
import { figure } from '../../case/problem';
import { CASH_KINDS } from '../../contracts/ledger/cash';
import { nextBusinessDay } from '../../market/conventions/calendar';
import { businessDaysOf } from '../../market/conventions/markets';
import { conventionsOf, unitsOfHub, type Hub } from '../hub';
import { closeHub, type HubDay } from './hub-close';
import type { Mark } from '../mark';
import type { ContractRecord, Flag, Named } from '../parts';
import { addProfits, byCause, NO_PROFIT, profitBetween, type Profit, type ProfitByCause } from '../profit';
import type { ClosedDay } from './profit-history';
import { named } from './remarks';
import type { BookReport, ContractClose, HubClose, LeftOut, Profits } from './report';
import { riskOf, WHAT_RISK_LEAVES_OUT } from './value-at-risk';
import { addValueParts } from './value-parts';

export interface MarkedContract {
  contract: Named<ContractRecord>;
  hubId: number;
  mark: Mark;
  flags: Flag[];
  /** Its last stored day before a date, up to its previous close. */
  dayBefore(date: IsoDay): ClosedDay | undefined;
}

/** A valuation says as much itself. */
export const FLAGS_AMONG_WARNINGS: Flag['kind'][] = ['old-curve', 'later-curve', 'old-ledger'];

function closeContract(
  { contract, mark, flags, dayBefore }: MarkedContract,
  hub: HubClose,
  bookDate: IsoDay,
): ContractClose {
  const { position, sinceStart, case: held } = mark;
  const madeFrom = (start: IsoDay): ProfitByCause => {
    const stored = mark.since ? dayBefore(start) : undefined;
    const unstored = [...mark.skipped, { date: held.valuationDate, sinceStart }].findLast(({ date }) => date < start);
    const before: Profit = unstored?.sinceStart ?? (stored?.currency === hub.currency ? stored.sinceStart : NO_PROFIT);
    return byCause(profitBetween(before, sinceStart));
  };
  const next = hub.nextPackage;
  const nextFlows = (contract.body.ledger?.flows ?? []).filter(
    ({ date }) => next && date >= next.firstDay && date <= next.lastDay,
  );
  const own = flags.filter(({ kind }) => !FLAGS_AMONG_WARNINGS.includes(kind));
  const messages = (standing: boolean): string[] =>
    own.filter((flag) => !!flag.standing === standing).map(({ message }) => message);
  return {
    ...{
      id: contract.id,
      name: contract.name,
      type: held.contract.type,
      hubId: hub.id,
      currency: hub.currency,
      unit: hub.unit,
    },
    ...{
      tradeDate: held.valuationDate,
      since: mark.since,
      total: position.total,
      profit: byCause(mark.profit),
      changes: mark.changes,
    },
    monthToDate: madeFrom(`${bookDate.slice(0, 7)}-01`),
    yearToDate: madeFrom(`${bookDate.slice(0, 4)}-01-01`),
    ...{
      sinceStart: byCause(sinceStart),
      values: position.parts,
      earned: position.earned,
      standardError: mark.standardError,
    },
    ...{ stock: position.stock, stockPrice: position.stockPrice, finished: position.finished },
    ...{ nominations: position.nominations, recorded: position.recorded, ladder: position.ladder },
    recordedNext: nextFlows.map(({ date, volume, price }) => ({
      date,
      volume,
      price: price ?? position.ladder?.spot ?? 0,
    })),
    flags,
    warnings: [...mark.warnings, ...messages(false)],
    notes: [...mark.notes, ...messages(true)],
  };
}

function addUp(contracts: ContractClose[]): Profits {
  const sum = (key: 'profit' | 'monthToDate' | 'yearToDate' | 'sinceStart'): ProfitByCause =>
    byCause(addProfits(contracts.map((each) => ({ ...each[key], firstMark: 0 }))));
  const earned = CASH_KINDS.map((kind) => [kind, contracts.reduce((total, each) => total + each.earned[kind], 0)]);
  return {
    ...{
      profit: sum('profit'),
      monthToDate: sum('monthToDate'),
      yearToDate: sum('yearToDate'),
      sinceStart: sum('sinceStart'),
    },
    total: contracts.reduce((total, each) => total + each.total, 0),
    values: addValueParts(contracts.map(({ values }) => values)),
    earned: Object.fromEntries(earned) as Profits['earned'],
  };
}

/** How many of a hub's business days come after a trade date, up to and on a later date. */
function businessDaysAfter(hub: Hub, tradeDate: IsoDay, date: IsoDay): number {
  const trades = businessDaysOf(conventionsOf(hub));
  let count = 0;
  for (let day = nextBusinessDay(toDay(tradeDate), trades); day <= toDay(date); day = nextBusinessDay(day, trades))
    count++;
  return count;
}

/** Undefined while the hub's latest prices are at most a business day old. */
export function oldPrices(
  hub: Named<Hub>,
  tradeDate: IsoDay,
  today: IsoDay,
): { businessDays: number; message: string } | undefined {
  const businessDays = businessDaysAfter(hub.body, tradeDate, today);
  if (businessDays <= 1) return undefined;
  const age = `The latest prices of ${hub.name} are those of ${dayWords(tradeDate)}, ${figure(businessDays)} business days old.`;
  return { businessDays, message: `${age} Values and advice are for that day. Import newer prices.` };
}

function behindWarnings(hubs: Omit<HubDay, 'marks'>[], date: IsoDay): string[] {
  return hubs
    .filter(({ hub, today }) => businessDaysAfter(hub.body, toIso(today.day), date) > 0)
    .map(
      ({ hub, today }) =>
        `${hub.name} has no forward prices of ${dayWords(date)}, so its contracts are closed on ${dayWords(toIso(today.day))}. Import the later prices, and close again.`,
    );
}

function lateFuturesWarnings(hubs: Omit<HubDay, 'marks'>[]): string[] {
  return hubs.flatMap(({ hub, today, laterSpotDate }) => {
    if (!laterSpotDate) return [];
    const lack = `${hub.name} has a spot price of ${dayWords(laterSpotDate)}, but no forward prices of that day`;
    return `${lack}. So this is still the close of ${dayWords(toIso(today.day))}. Import the forward prices, and close again.`;
  });
}

/** `date` is the trade date that was asked for, if any. */
export function bookReport(
  marked: MarkedContract[],
  hubDays: Omit<HubDay, 'marks'>[],
  { leftOut, stored, date }: { leftOut: LeftOut[]; stored: boolean; date?: IsoDay },
): BookReport {
  const tradeDate = marked
    .map(({ mark }) => mark.case.valuationDate)
    .sort()
    .at(-1);
  const used = hubDays.filter(({ hub }) => marked.some(({ hubId }) => hubId === hub.id));
  const hubs = used.map((day) => {
    const own = marked.filter(({ hubId }) => hubId === day.hub.id);
    return closeHub({ ...day, marks: own.map(({ contract, mark }) => ({ contractId: contract.id, mark })) });
  });
  const contracts = marked.flatMap((each) =>
    hubs.flatMap(({ close }) => (close.id === each.hubId && tradeDate ? closeContract(each, close, tradeDate) : [])),
  );
  const totals = [...new Set(used.map(({ hub }) => unitsOfHub(hub.body).currency))].map((currency) => ({
    currency,
    ...addUp(contracts.filter((contract) => contract.currency === currency)),
    ...riskOf(hubs.filter(({ close }) => close.currency === currency).map(({ outcomes }) => outcomes)),
  }));
  const warnings = [
    ...leftOut.map(({ name, problem }) => `${name} is left out of every figure. ${problem}`),
    ...(tradeDate ? behindWarnings(used, date ?? tradeDate) : []),
    ...(date ? [] : lateFuturesWarnings(used)),
    ...hubs.flatMap((hub) => hub.warnings),
    ...named(contracts, (contract) => contract.warnings),
  ];
  const notes = [
    ...(stored
      ? []
      : [
          'A later day has been closed already. This one is worked out from today’s facts and not stored, so the closes stay as they were reported.',
        ]),
    ...named(contracts, ({ changes, since }) =>
      changes.map((change) => `Correction to the close of ${since}. ${change}`),
    ),
    ...hubs.flatMap((hub) => hub.notes),
    ...(hubs.some(({ close }) => close.valueAtRisk) ? [WHAT_RISK_LEAVES_OUT] : []),
    ...named(contracts, (contract) => contract.notes),
  ];
  return { tradeDate, stored, contracts, leftOut, hubs: hubs.map(({ close }) => close), totals, warnings, notes };
}
