import { z } from 'zod';

/** A profit, cash included. The other amounts add up to the total. */
export const profitSchema = z.strictObject({
  total: z.number(),
  /** All that the contract had made, or was worth, when it was first marked. */
  firstMark: z.number(),
  prices: z.number(),
  model: z.number(),
  time: z.number(),
  trading: z.number(),
  /** From changes to the facts of a close that was already reported. */
  corrections: z.number().optional(),
  /** From a change of the engine or its settings, and from causes that could not be parted. */
  remainder: z.number(),
});

export type Profit = z.infer<typeof profitSchema>;

/** A profit as it is reported: taking on a contract is a deal, so its first value is under `trading`. */
export type ProfitByCause = Required<Omit<Profit, 'firstMark'>>;

export const CAUSE_WORDS: Record<Exclude<keyof ProfitByCause, 'total'>, { label: string; meaning: string }> = {
  prices: { label: 'Prices', meaning: 'New forward prices, spot prices and interest rates' },
  time: {
    label: 'Time',
    meaning: 'The days that passed, had prices not moved: interest, and options that went unused',
  },
  model: { label: 'Model', meaning: 'A new price model' },
  trading: {
    label: 'Trading',
    meaning:
      'New or amended contracts, deals away from the market’s price, and nominations that differ from the advice',
  },
  corrections: {
    label: 'Corrections',
    meaning: 'Prices, flows, deals or terms that were changed after their day was closed',
  },
  remainder: { label: 'Other', meaning: 'New engine settings, and causes that could not be told apart' },
};

export const NO_PROFIT: Required<Profit> = {
  ...{ total: 0, firstMark: 0, prices: 0, model: 0, time: 0, trading: 0, corrections: 0, remainder: 0 },
};

const PARTS = profitSchema.keyof().options;

export function addProfits(profits: Profit[]): Required<Profit> {
  const sum = { ...NO_PROFIT };
  for (const profit of profits) for (const part of PARTS) sum[part] += profit[part] ?? 0;
  return sum;
}

/** What was made between two profits since the start. */
export function profitBetween(earlier: Profit, later: Profit): Profit {
  const made = addProfits([later]);
  for (const part of PARTS) made[part] -= earlier[part] ?? 0;
  return made;
}

export function byCause({
  total,
  prices,
  model,
  time,
  trading,
  firstMark,
  corrections = 0,
  remainder,
}: Profit): ProfitByCause {
  return { total, prices, model, time, trading: trading + firstMark, corrections, remainder };
}
