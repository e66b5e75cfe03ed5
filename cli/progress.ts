/** A job that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700;
const CLEAR_LINE = '\r\x1b[K';

/** Shows a job's progress on standard error: on one line in a terminal, and a line for each stage in a log. */
export function progressLine(): { show(stage: string, fraction: number): void; clear(): void } {
  const { stderr } = process;
  const started = performance.now();
  let shownStage: string | undefined;
  return {
    show(stage, fraction): void {
      if (performance.now() - started < QUIET_MILLISECONDS) return;
      const line = `${stage}: ${Math.round(100 * fraction)}%`;
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line);
      else if (stage !== shownStage) stderr.write(`${line}\n`);
      shownStage = stage;
    },
    clear(): void {
      if (stderr.isTTY && shownStage !== undefined) stderr.write(CLEAR_LINE);
    },
  };
}
