import type { Case, Fee } from '../case/schema';
import { flowsOf, sizeOf } from '../contracts/contract-types';
import { presentFee } from '../contracts/fee';
import type { Discounting } from '../market/discount';
import type { FeeFigures } from './results';

/** Nothing for a type of contract that has no fee. */
export function feeFigures({ contract, valuationDate }: Case, value: number, discounting: Discounting): FeeFigures {
  if (!flowsOf(contract)) return {};
  const fee = presentFee(contract, discounting);
  const figures = { fee, netValue: value - fee };
  // Once the term has begun the value holds gas that was paid for, which no fee should be set against.
  if (valuationDate > contract.firstDay) return figures;
  const per: Fee['per'] = ('fee' in contract && contract.fee?.per) || 'term';
  const amount = value / presentFee({ ...contract, fee: { amount: 1, per } }, discounting);
  return { ...figures, breakEvenFee: { amount, per, perUnit: amount / sizeOf(contract) } };
}
