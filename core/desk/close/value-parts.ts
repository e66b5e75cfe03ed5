/** A held contract's worth, in the parts that a controller follows. */
import { toDay } from '../../case/days';
import type { Case } from '../../case/schema';
import { settlementDayOf } from '../../contracts/contract-types';
import type { Accounts } from '../../contracts/ledger/accounts';
import type { Valuation } from '../../engines/results';
import { resolveDiscounting } from '../../market/discount';

export const VALUE_WORDS = {
  stock: { label: 'Gas in store', meaning: 'At the forward prices of the days on which the best plan sells it' },
  plan: {
    label: 'Rest of the plan',
    meaning: 'The plan’s other purchases, sales and costs. With the gas in store, this is the intrinsic value',
  },
  extrinsic: { label: 'Option value', meaning: 'What changing the plan as prices move is expected to add' },
  fee: { label: 'Fee to pay', meaning: 'The fee from the trade date on' },
  hedges: { label: 'Hedges', meaning: 'What they still deliver, at today’s prices less their own' },
  value: { label: 'Position value', meaning: 'The sum of those five' },
  unsettled: { label: 'Not yet paid', meaning: 'Earned or owed for gas days already dealt, and paid later' },
  cash: { label: 'Cash so far', meaning: 'Paid and received. It earns no interest' },
  total: { label: 'P&L since start', meaning: 'Position value, what is not yet paid, and cash' },
};

/** Each is worth that much today, and what is paid is negative. */
export type ValueParts = Record<keyof typeof VALUE_WORDS, number>;

export function addValueParts(all: ValueParts[]): ValueParts {
  const sumOf = (part: keyof ValueParts): number => all.reduce((sum, parts) => sum + parts[part], 0);
  const parts = Object.keys(VALUE_WORDS) as (keyof ValueParts)[];
  return Object.fromEntries(parts.map((part) => [part, sumOf(part)])) as ValueParts;
}

/** The first gas that the intrinsic plan withdraws is the gas now in store. What it never withdraws counts as nothing. */
export function plannedSale(held: Case, stock: number, valuation?: Valuation): { worth: number; price?: number } {
  if (valuation?.contractType !== 'storage') return { worth: 0 };
  const discounting = resolveDiscounting(held.market, toDay(held.valuationDate));
  let [level, unsold, proceeds, worth] = [stock, stock, 0, 0];
  for (const { date, forward, intrinsicInventory } of valuation.days) {
    const sold = Math.min(unsold, Math.max(0, level - intrinsicInventory));
    proceeds += sold * forward;
    worth += sold * forward * discounting.factor(settlementDayOf(held.contract, toDay(date)));
    [level, unsold] = [intrinsicInventory, unsold - sold];
  }
  return { worth, ...(unsold < stock && { price: proceeds / (stock - unsold) }) };
}

export function valuePartsOf(accounts: Accounts, stock: number, valuation?: Valuation): ValueParts {
  const { fee, hedges, unsettled, cash } = accounts;
  const { value: open = 0, intrinsic = 0 } = valuation ?? {};
  const value = open - fee + hedges;
  const total = value + unsettled + cash;
  return {
    stock,
    plan: intrinsic - stock,
    extrinsic: open - intrinsic,
    fee: 0 - fee,
    hedges,
    value,
    unsettled,
    cash,
    total,
  };
}
