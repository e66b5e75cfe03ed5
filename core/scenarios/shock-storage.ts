import { figure, inputError, tidy } from '../case/problem';
import type { StorageTerms } from '../case/schema';
import type { DialName, Shocks } from './schema';
import { scaleOf } from './shock-model';

/** A copy with those of the keys that are present multiplied. */
function scaled<Row extends object>(row: Row, scale: number, ...keys: (keyof Row)[]): Row {
  if (scale === 1) return row;
  const changes = keys.flatMap((key) => (typeof row[key] === 'number' ? [[key, tidy(row[key] * scale)]] : []));
  return { ...row, ...Object.fromEntries(changes) };
}

/** Ratchet levels and limits are shares of the space, so they scale with it. Gas is owned, so the stock does not. */
function shockSizes(terms: StorageTerms, shocks: Shocks): StorageTerms {
  const space = scaleOf(shocks.capacityPercent);
  const withRates = <Row extends Pick<StorageTerms, 'injectionRate' | 'withdrawalRate'>>(row: Row): Row =>
    scaled(
      scaled(row, scaleOf(shocks.injectionRatePercent), 'injectionRate'),
      scaleOf(shocks.withdrawalRatePercent),
      'withdrawalRate',
    );
  const sized = { ...withRates(scaled(terms, space, 'capacity')) };
  if (terms.ratchets) {
    sized.ratchets = terms.ratchets.map((table) => ({
      ...table,
      levels: table.levels.map((level) => withRates(scaled(level, space, 'inventory'))),
    }));
  }
  if (terms.inventoryLimits) {
    sized.inventoryLimits = terms.inventoryLimits.map((limit) => scaled(limit, space, 'min', 'max'));
  }
  return sized;
}

function shockCosts(terms: StorageTerms, shocks: Shocks): StorageTerms {
  const scale = scaleOf(shocks.costPercent);
  const fuelled = scaled(terms, scale, 'injectionFuel', 'withdrawalFuel');
  const costed = scaled(fuelled, scale, 'injectionCost', 'withdrawalCost', 'holdingCost', 'idleCost');
  if (!shocks.costShift) return costed;
  return {
    ...costed,
    injectionCost: tidy((costed.injectionCost ?? 0) + shocks.costShift),
    withdrawalCost: tidy((costed.withdrawalCost ?? 0) + shocks.costShift),
  };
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
  let terms = shockCosts(shockSizes(base, shocks), shocks);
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
  const costs = ['injectionCost', 'withdrawalCost', 'injectionFuel', 'withdrawalFuel', 'holdingCost', 'idleCost'] as const;
  return {
    capacityPercent: {},
    injectionRatePercent: {},
    withdrawalRatePercent: {},
    ...(costs.some((key) => terms[key]) && { costPercent: {} }),
    costShift: { min: 0 - Math.min(terms.injectionCost ?? 0, terms.withdrawalCost ?? 0) },
    inventory: {},
  };
}
