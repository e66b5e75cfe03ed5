/** Columns two spaces apart: the first set to the left and the others, which hold figures, to the right. */
export function table(rows: string[][]): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  const set = (cell: string, at: number): string => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return rows.map((row) => row.map(set).join('  ').trimEnd()).join('\n');
}

/** Writes figures that belong together, with the decimals that give the largest about five digits. */
export function figuresLike(...values: number[]): (value: number | null) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const decimals = largest === 0 ? 2 : Math.min(12, Math.max(0, 4 - Math.floor(Math.log10(largest))));
  const format = new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return (value) => (value === null ? '-' : format.format(value).replace(/^-(?=[0.]+$)/, ''));
}

/** 0.05 as 5%. */
export function percent(share: number): string {
  return `${Number((100 * share).toFixed(2))}%`;
}

/** A name from a file must not be able to send commands to the terminal. */
export function readable(text: string): string {
  return text.replaceAll(/(?!\n)\p{Cc}/gu, ' ');
}

export function printRemarks(kind: 'Warning' | 'Note', remarks: string[]): void {
  for (const remark of remarks) console.error(`${kind}: ${readable(remark)}`);
}

/** Puts `notes` first among the warnings of the work's result. If it fails they are printed, as they may say why. */
export function withNotes<Result extends { warnings: string[] }>(notes: string[], work: () => Result): Result {
  try {
    const result = work();
    return { ...result, warnings: [...notes, ...result.warnings] };
  } catch (error) {
    printRemarks('Warning', notes);
    throw error;
  }
}

/** The result on standard output, as JSON or for reading. Standard error gets its warnings, among which JSON lists notes. */
export function printResult<Result extends { warnings: string[]; notes?: string[] }>(
  result: Result,
  json: boolean | undefined,
  describe: (result: Result) => string[],
): void {
  const { warnings, notes = [] } = result;
  const whole = { ...result, warnings: [...new Set([...warnings, ...notes])] };
  console.log(json ? JSON.stringify(whole) : `${readable(describe(result).join('\n\n'))}\n`);
  printRemarks(
    'Warning',
    warnings.filter((warning) => !notes.includes(warning)),
  );
  printRemarks('Note', notes);
}
