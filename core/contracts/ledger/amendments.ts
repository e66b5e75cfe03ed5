/** Terms that were amended in mid-term. Each gas day's cash follows the terms that held on it. */
import { toDay, toIso, type IsoDay } from '../../case/days';
import { inputError } from '../../case/problem';
import type { Case, Contract } from '../../case/schema';

export interface TermsSpan {
  contract: Contract;
  /** The first and the last gas day on which they hold, if they have one. */
  from?: IsoDay;
  through?: IsoDay;
}

/** Oldest first; the last are the case's own. */
export function termsOverTime({ contract, ledger }: Pick<Case, 'contract' | 'ledger'>): TermsSpan[] {
  const earlier = ledger?.earlierTerms ?? [];
  earlier.forEach((terms, at) => {
    const field = `ledger.earlierTerms[${at}]`;
    if (terms.contract.type !== contract.type || terms.contract.firstDay !== contract.firstDay) {
      throw inputError(
        `${field}.contract must be a ${contract.type} that starts on ${contract.firstDay}, as the contract is.`,
        field,
      );
    }
    if (at > 0 && terms.through <= earlier[at - 1].through) {
      throw inputError(
        `${field}.through is ${terms.through}, but earlier terms must be listed oldest first.`,
        `${field}.through`,
      );
    }
  });
  return [...earlier, { contract }].map((terms, at) => ({
    ...terms,
    ...(at > 0 && { from: toIso(toDay(earlier[at - 1].through) + 1) }),
  }));
}
