import { figure, inputError, tidy } from '../case/problem';
import { DATED_COSTS, type StorageTerms } from '../case/schema';
import { resized, scaled } from '../contracts/storage/reshape';
import type { DialName, Shocks } from './schema';
import { scaleOf } from './shock-model';

const SHIFTED_COSTS = ['injectionCost', 'withdrawalCost'] as const;

function shockCosts(terms: StorageTerms, { costPercent, costShift = 0 }: Shocks): StorageTerms {
  const scale = scaleOf(costPercent);
  const costed = { ...scaled(terms, scale, ...DATED_COSTS, 'idleCost') };
  const rows = terms.costs?.map((row) => ({ ...scaled(row, scale, ...DATED_COSTS) }));
  for (const name of costShift ? SHIFTED_COSTS : []) {
    for (const row of [costed, ...(rows ?? []).filter((each) => each[name] !== undefined)]) {
      row[name] = tidy((row[name] ?? 0) + costShift);
    }
  }
  return rows ? { ...costed, costs: rows } : costed;
}

function withOutage(terms: StorageTerms, outage: NonNullable<Shocks['outage']>, notes: string[]): StorageTerms {
  const { firstDay, lastDay, stops = 'both' } = outage;
  if (lastDay < firstDay) {
    throw inputError(`The outage ends on ${lastDay}, before it begins on ${firstDay}.`, 'outage.lastDay');
  }
  if (lastDay < terms.firstDay || firstDay > terms.lastDay) {
    notes.push(
      `The outage lies outside the contract's term, ${terms.firstDay} to ${terms.lastDay}, and changes nothing.`,
    );
    return terms;
  }
  const row = {
    firstDay,
    lastDay,
    ...(stops !== 'withdrawal' && { injection: 0 }),
    ...(stops !== 'injection' && { withdrawal: 0 }),
  };
  return { ...terms, availability: [...(terms.availability ?? []), row] };
}

/** Adds to `notes` whatever it had to assume. */
export function shockStorage(base: StorageTerms, shocks: Shocks, notes: string[]): StorageTerms {
  const sized = resized(base, {
    space: scaleOf(shocks.capacityPercent),
    injection: scaleOf(shocks.injectionRatePercent),
    withdrawal: scaleOf(shocks.withdrawalRatePercent),
  });
  let terms = shockCosts(sized, shocks);
  if (shocks.inventory !== undefined) terms = { ...terms, inventory: shocks.inventory };
  const { capacity, inventory = 0, terminal } = terms;
  if (inventory > capacity) {
    throw inputError(
      `The opening stock of ${figure(inventory)} does not fit in a capacity of ${figure(capacity)}. Lower the scenario's opening stock.`,
      'contract.inventory',
    );
  }
  if (terminal && terminal.target > capacity) {
    notes.push(`The closing target of ${figure(terminal.target)} is cut to the new capacity, ${figure(capacity)}.`);
    terms = { ...terms, terminal: { ...terminal, target: capacity } };
  }
  return shocks.outage ? withOutage(terms, shocks.outage, notes) : terms;
}

export function storageDials(terms: StorageTerms): Partial<Record<DialName, { min?: number }>> {
  const rows = terms.costs ?? [];
  const hasCosts = terms.idleCost || [terms, ...rows].some((row) => DATED_COSTS.some((name) => row[name]));
  const least = SHIFTED_COSTS.map((name) => Math.min(terms[name] ?? 0, ...rows.map((row) => row[name] ?? Infinity)));
  return {
    capacityPercent: {},
    injectionRatePercent: {},
    withdrawalRatePercent: {},
    ...(hasCosts ? { costPercent: {} } : {}),
    costShift: { min: 0 - Math.min(...least) },
    inventory: {},
  };
}
