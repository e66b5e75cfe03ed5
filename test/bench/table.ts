export const digits = (value: number, count = 3) => value.toLocaleString('en-US', { maximumSignificantDigits: count });
export const seconds = (value: number) => `${digits(value)} s`;
export const megabytes = (value: number) => (Number.isNaN(value) ? 'needs GNU time' : `${Math.round(value)} MB`);
export const times = (ratio: number) => `${digits(ratio)}×`;

export function withError({ value, standardError }: { value: number; standardError: number }) {
  return standardError > 0 ? `${digits(value, 6)} ± ${digits(standardError, 2)}` : digits(value, 7);
}

/** Markdown, as the manual has it. */
export function table(head: string[], rows: string[][]) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function printTable(title: string, head: string[], rows: string[][]) {
  console.log(`\n## ${title}\n\n${table(head, rows)}`);
}
