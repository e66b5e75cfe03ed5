/** What a scenario adds to the P&L of each held contract, and of the book in each currency. */

export interface ScenarioChange {
  currency: string;
  contract: number;
  hedges: number;
}

export function withTotal<Change extends ScenarioChange>(change: Change): Change & { total: number } {
  return { ...change, total: change.contract + change.hedges };
}

export function byCurrency(changes: ScenarioChange[]): ScenarioChange[] {
  const sums = new Map<string, ScenarioChange>();
  for (const { currency, contract, hedges } of changes) {
    const sum = sums.get(currency) ?? { contract: 0, hedges: 0 };
    sums.set(currency, { currency, contract: sum.contract + contract, hedges: sum.hedges + hedges });
  }
  return [...sums.values()];
}
