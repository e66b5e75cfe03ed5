import { parseCase } from '../case/parse';
import { figure } from '../case/problem';
import type { Case } from '../case/schema';
import { namedShock } from '../case/wording';
import { flowsOf } from '../contracts/contract-types';
import { openCase } from '../contracts/ledger';
import { shockableOf } from './contract-types';
import { dialsOf } from './dials';
import type { Shocks } from './schema';
import { shockMarket } from './shock-market';
import { shockModel } from './shock-model';

export interface ShockedCase {
  shocked: Case;
  /** What the shocks had to assume or leave out. */
  notes: string[];
}

function idleShockNotes(base: Case, shocks: Shocks): string[] {
  const { firstDay, lastDay } = base.contract;
  const dials = dialsOf(base);
  const idle = [
    ...Object.values(dials)
      .filter(({ name, applies }) => !applies && shocks[name])
      .map(({ name }) => namedShock(name, base).label),
    // An outage is a cut in the rates.
    ...(shocks.outage && !dials.injectionRatePercent.applies ? ['Outage'] : []),
    ...(shocks.months ?? [])
      .map(({ month }) => month)
      .filter((month) => month < firstDay.slice(0, 7) || month > lastDay.slice(0, 7)),
  ];
  return idle.length === 0 ? [] : [`This case has nothing for these shocks to change: ${idle.join(', ')}.`];
}

function assumedStockNotes(base: Case, open: Case, shocks: Shocks): string[] {
  const { contract } = base;
  const flows = flowsOf(open.contract);
  const opensOn = (date: string): string => (date > contract.firstDay ? date : contract.firstDay);
  const opening = opensOn(shocks.valuationDate ?? base.valuationDate);
  const dial = shockableOf(contract.type).stockDial;
  if (!flows || !dial || opening === opensOn(base.valuationDate) || shocks[dial.name] !== undefined) return [];
  const remedy = `Set the ${namedShock(dial.name, base).label.toLowerCase()} to change it.`;
  return [`The ${dial.noun} on ${opening} is taken to be the base's ${figure(flows.stock)}. ${remedy}`];
}

/** The base with every shock applied, and its ledger's flows in its stock. Throws an input problem if the result is no valid case. */
export function applyShocks(base: Case, shocks: Shocks): ShockedCase {
  const notes = idleShockNotes(base, shocks);
  const valuationDate = shocks.valuationDate ?? base.valuationDate;
  const open = openCase({ ...base, valuationDate });
  const shocked = { ...open, market: shockMarket(base, shocks), model: shockModel(base.model, shocks) };
  shocked.contract = shockableOf(open.contract.type).shock(open.contract, shocks, notes, shocked, base);
  return { shocked: parseCase(shocked), notes: [...notes, ...assumedStockNotes(base, open, shocks)] };
}
