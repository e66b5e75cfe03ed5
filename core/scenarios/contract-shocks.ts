import { z } from 'zod';
import { amount, nonNegative } from '../case/schema/values';

const percent = z.number().min(-100).max(10_000);
const percentLeavingSome = percent.gt(-100);

/** The one-number shocks to a contract's terms. */
export const contractShocks = {
  capacityPercent: percentLeavingSome.optional(),
  injectionRatePercent: percent.optional(),
  withdrawalRatePercent: percent.optional(),
  costPercent: percent.optional(),
  costShift: amount.optional(),
  inventory: nonNegative.optional(),
  dailyMaxPercent: percentLeavingSome.optional(),
  totalMinPercent: percent.optional(),
  totalMaxPercent: percentLeavingSome.optional(),
  taken: nonNegative.optional(),
  strikeShift: amount.optional(),
};
