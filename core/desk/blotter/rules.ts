/** What a ledger may be given. */
import { endOfMonth, toDay, toIso, type IsoDay } from '../../case/days';
import { LIMITS } from '../../case/limits';
import { figure, inputError, ProblemError } from '../../case/problem';
import type { Flow, Hedge, Ledger } from '../../case/schema';
import { flowsOf } from '../../contracts/contract-types';
import { ledgerStateOf } from '../../contracts/ledger';
import { describeDays, parsePeriod, PERIOD_EXAMPLES } from '../../market/periods';
import { ledgerOf } from '../assemble';
import type { ContractRecord, Named } from '../parts';
import type { RowChange } from './change';

export function checkDeal({ tradeDate, period, settlement }: Omit<Hedge, 'volume' | 'price'>): void {
  const days = parsePeriod(period);
  const delivery = `The delivery period is ${JSON.stringify(period)}`;
  if (!days) throw inputError(`${delivery}, which names no days. Write it like ${PERIOD_EXAMPLES}.`, 'period');
  const { firstDay, lastDay } = days;
  if (firstDay < toDay(tradeDate)) {
    const rest = describeDays({ firstDay: toDay(tradeDate) + 1, lastDay });
    const balance = lastDay > toDay(tradeDate) ? `, or write the balance of the period as ${rest}` : '';
    const cause = `which starts on ${toIso(firstDay)}, before the trade date ${tradeDate}`;
    throw inputError(`${delivery}, ${cause}. Check both dates${balance}.`, 'period');
  }
  if (lastDay - toDay(tradeDate) > LIMITS.horizonDays) {
    throw inputError(`${delivery}, which ends more than ${figure(LIMITS.horizonDays)} days after the trade.`, 'period');
  }
  if (settlement === 'final' && (endOfMonth(firstDay - 1) >= firstDay || endOfMonth(lastDay) > lastDay)) {
    throw inputError(`${delivery}, but only whole months settle in cash at a future’s final price.`, 'settlement');
  }
}

/** Names the row by its gas day, where the case's own message gives its place in a list. */
function flowProblem({ contract }: ContractRecord, ledger: Ledger): string | undefined {
  try {
    ledgerStateOf({ contract, ledger, valuationDate: contract.lastDay });
    return undefined;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return error.message
      .replace(/ledger\.flows\[(\d+)\]\.volume/, (_, at: string) => `the flow on ${ledger.flows?.[Number(at)].date}`)
      .replace(/ledger\.flows\[\d+\]\.date/, 'a flow’s gas day')
      .replace('ledger.openingDate', 'the opening date');
  }
}

/** Throws if the change spoils the ledger. One that was wrong already may be changed, so that it can be mended. */
export function checkChange({ name, body }: Named<ContractRecord>, after: Ledger, { add = {} }: RowChange): void {
  const refusal = (cause: string): Error => inputError(`Nothing was recorded for “${name}”: ${cause}`);
  if (add.flows?.length && !flowsOf(body.contract)) throw refusal('it is an option, under which no gas flows.');
  for (const list of ['flows', 'hedges'] as const) {
    const count = after[list]?.length ?? 0;
    if (count > LIMITS.datedRows) {
      throw refusal(`its ledger would have ${figure(count)} ${list}, and the limit is ${figure(LIMITS.datedRows)}.`);
    }
  }
  const problem = flowProblem(body, after);
  if (problem && !flowProblem(body, ledgerOf(body))) throw refusal(problem);
}

/** The flows take the place of those that the ledger has on the same gas days. */
export function replacingDays({ id, body }: Named<ContractRecord>, flows: Flow[]): RowChange {
  const days = new Set(flows.map(({ date }) => date));
  return {
    contractId: id,
    remove: { flows: body.ledger?.flows?.filter(({ date }) => days.has(date)) },
    add: { flows },
  };
}

/** The gas days up to `through` for which the ledger has no flow. */
export function missingDays(record: ContractRecord, through: IsoDay): IsoDay[] {
  const { contract } = record;
  const { openingDate = contract.firstDay, flows = [] } = ledgerOf(record);
  const recorded = new Set(flows.map(({ date }) => date));
  const first = toDay(openingDate);
  const count = flowsOf(contract) ? Math.min(toDay(through), toDay(contract.lastDay)) - first + 1 : 0;
  const days = Array.from({ length: Math.min(count, LIMITS.termDays) }, (_, at) => toIso(first + at));
  return days.filter((date) => !recorded.has(date));
}
