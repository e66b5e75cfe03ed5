import type { Case, ContractType, TermsOf } from '../case/schema';
import { shockAsian } from './contract-asian';
import type { DialName, Shocks } from './schema';
import { shockStorage, storageDials } from './shock-storage';
import { shockSwing, swingDials } from './shock-swing';

/** What a type of contract offers a what-if. */
interface Shockable<Terms> {
  /** The shocks that have something to change in these terms, each with the lowest setting that they allow, if any. */
  dials(terms: Terms): Partial<Record<DialName, { min?: number }>>;
  /** The shock that sets the contract's running total, and what messages call that total. */
  stockDial?: { name: DialName; noun: string };
  /** `shocked` has the scenario's date and market. Adds to `notes` whatever it had to assume. */
  shock(terms: Terms, shocks: Shocks, notes: string[], shocked: Case, base: Case): Terms;
}

const SHOCKABLE: { [Type in ContractType]: Shockable<TermsOf[Type]> } = {
  storage: { dials: storageDials, shock: shockStorage, stockDial: { name: 'inventory', noun: 'stock' } },
  swing: { dials: swingDials, shock: shockSwing, stockDial: { name: 'taken', noun: 'total taken' } },
  asian: { dials: () => ({ strikeShift: {} }), shock: shockAsian },
};

export function shockableOf<Type extends ContractType>(type: Type): Shockable<TermsOf[Type]> {
  return SHOCKABLE[type];
}
