import { z } from 'zod';
import { isIsoDay } from '../days';
import { LIMITS } from '../limits';

export const isoDaySchema = z
  .string()
  .refine(isIsoDay, 'must be a calendar day written like 2027-04-01')
  .meta({ format: 'date' });

export const amount = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
export const nonNegative = z.number().min(0).max(LIMITS.magnitude);
export const positive = z.number().positive().max(LIMITS.magnitude);
export const share = z.number().min(0).max(1);
export const fuel = z.number().min(0).lt(1);
export const label = z.string().max(LIMITS.nameLength);
export const span = { firstDay: isoDaySchema, lastDay: isoDaySchema };

export const monthSchema = z.string().regex(/^[12]\d{3}-(0[1-9]|1[0-2])$/, 'must be a month written like 2027-06');
