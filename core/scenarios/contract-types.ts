import type { Case, ContractType, TermsOf } from '../case/schema';
import { shockAsian } from './contract-asian';
import type { DialName, Shocks } from './schema';
import { shockStorage, storageDials } from './shock-storage';

/** What a type of contract offers a what-if. */
interface Shockable<Terms> {
  /** The shocks that have something to change in these terms, each with the lowest setting that they allow, if any. */
  dials(terms: Terms): Partial<Record<DialName, { min?: number }>>;
  /** `shocked` has the scenario's date and market. Adds to `notes` whatever it had to assume. */
  shock(terms: Terms, shocks: Shocks, notes: string[], shocked: Case): Terms;
}

const SHOCKABLE: { [Type in ContractType]: Shockable<TermsOf[Type]> } = {
  storage: { dials: storageDials, shock: shockStorage },
  asian: { dials: () => ({ strikeShift: {} }), shock: shockAsian },
};

export function shockableOf<Type extends ContractType>(type: Type): Shockable<TermsOf[Type]> {
  return SHOCKABLE[type];
}
