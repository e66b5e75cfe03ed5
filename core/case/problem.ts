/** The one error shape, from the engines to the forms and the command line. */
export interface Problem {
  /** `input` is the user's to mend, `storage` is the disk's or the database's, `fault` is ours. */
  kind: 'input' | 'cancelled' | 'storage' | 'fault';
  /** Complete by itself: names the field, the value and the cause. */
  message: string;
  /** Where in the case the form should flag it, such as `contract.ratchets[0].levels[2].inventory`. */
  field?: string;
}

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
    this.name = 'ProblemError';
  }
}

export function inputError(message: string, field?: string): ProblemError {
  return new ProblemError(field === undefined ? { kind: 'input', message } : { kind: 'input', message, field });
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return { kind: 'fault', message: error instanceof Error ? error.message : String(error) };
}

/** A number as a message shows it: thousands separators, and no rounding dust. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(7)).toExponential();
  return value.toLocaleString('en-US', size >= 1e6 ? { maximumFractionDigits: 2 } : { maximumSignificantDigits: 8 });
}

/** Without the dust that binary fractions leave. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** `1 lot`, `1,200 lots`. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
