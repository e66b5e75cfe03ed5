import { against, cavern, scratchFile } from './processes';
import { digits, printTable, seconds, times, withError } from './table';

const [SEASONAL, RATCHETS] = ['four-factor-seasonal', 'four-factor-ratchets'];
const SHIFTS = [-0.25, -0.2, -0.15, -0.1, -0.05, 0.05, 0.1, 0.15, 0.2, 0.25];
const LONG_RUN_PATHS = '30000';
const percent = (share: number) => `${digits(100 * share, 2)}%`;

export function fourFactors(other: string | undefined) {
  const study = { format: 1, ladder: { shock: 'spreadShift', values: SHIFTS } };
  const ladder = [
    'value',
    `examples/${SEASONAL}.json`,
    '--scenarios',
    scratchFile('ladder.json', JSON.stringify(study)),
  ];
  const churn = ['value', 'examples/fast-churn.json', '--paths', '100000', '--levels', '101'];
  const runs = [
    ...[SEASONAL, RATCHETS].map((name) => ({ name, sides: against(other, ['value', `examples/${name}.json`], 5) })),
    { name: `Ten steps of \`spreadShift\` on ${SEASONAL}`, sides: against(other, ladder) },
    { name: 'fast-churn, 100,000 paths, 101 levels', sides: against(other, churn) },
  ];
  printTable(
    'Four factors, whole commands',
    ['Work', 'Value', 'Time', ...(other ? [other, 'Gain'] : [])],
    runs.map(({ name, sides: [ours, theirs] }) => [
      name,
      withError(ours.output),
      seconds(ours.seconds),
      ...(theirs ? [seconds(theirs.seconds), times(theirs.seconds / ours.seconds)] : []),
    ]),
  );

  const long = cavern([...ladder, '--paths', LONG_RUN_PATHS, '--seed', '2'], 1).output.ladder.outcomes;
  printTable(
    `That ladder against ${digits(Number(LONG_RUN_PATHS))} other paths`,
    ['Shift', 'Change', 'Long run', 'Off by'],
    runs[2].sides[0].output.ladder.outcomes.map((outcome, at) => [
      String(SHIFTS[at]),
      ...[outcome, long[at]].map(({ change, changeError }) => withError({ value: change, standardError: changeError })),
      percent(outcome.change / long[at].change - 1),
    ]),
  );
}
