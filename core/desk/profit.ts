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
  /** From a change of the engine or its settings, and from causes that could not be parted. */
  remainder: z.number(),
});

export type Profit = z.infer<typeof profitSchema>;

export const NO_PROFIT: Profit = { total: 0, firstMark: 0, prices: 0, model: 0, time: 0, trading: 0, remainder: 0 };

export function addProfits(profits: Profit[]): Profit {
  const sum = { ...NO_PROFIT };
  for (const profit of profits) for (const part of profitSchema.keyof().options) sum[part] += profit[part];
  return sum;
}

/** What was made between two profits since the start. */
export function profitBetween(earlier: Profit, later: Profit): Profit {
  const made = { ...later };
  for (const part of profitSchema.keyof().options) made[part] -= earlier[part];
  return made;
}
