import type { z } from 'zod';
import type { EngineContext } from '../../../core/engines/context';

export interface Job<Input, Output> {
  schema: z.ZodType<Input>;
  run(input: Input, context: EngineContext): Output;
}

/** Inputs and outputs are plain JSON. */
export function job<Input, Output>(
  schema: z.ZodType<Input>,
  run: (input: Input, context: EngineContext) => Output,
): Job<Input, Output> {
  return { schema, run };
}
