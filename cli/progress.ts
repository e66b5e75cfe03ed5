/** A job that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700;
const CLEAR_LINE = '\r\x1b[K';

/** Shows a job's progress on standard error: on one line in a terminal, and a line for each stage in a log. */
export function progressLine(): { show(stage: string, fraction: number): void; clear(): void } {
  const { stderr } = process;
  const started = performance.now();
  const shown = new Set<string>();
  return {
    show(stage, fraction): void {
      if (performance.now() - started < QUIET_MILLISECONDS) return;
      const line = `${stage}: ${Math.round(100 * fraction)}%`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else if (!shown.has(stage)) stderr.write(`${line}\n`);
      shown.add(stage);
    },
    clear(): void {
      if (stderr.isTTY && shown.size > 0) stderr.write(CLEAR_LINE);
    },
  };
}
