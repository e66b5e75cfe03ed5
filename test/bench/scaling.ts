import { estimateValue } from '../../core/engines/value-case';
import { contextOn, example } from '../support/engine';
import { churn, lengthened } from './cases';
import { simulationSeconds, stageSeconds, timed } from './stages';
import { digits, printTable, seconds, times } from './table';

export function scaling() {
  const pool = contextOn();
  const usual = { paths: 10_000, inventoryLevels: 101 };
  const time = (valued, context = pool) => timed(() => estimateValue(valued, context));
  const base = time(churn(usual));
  const row = (change: string, taken: number) => [change, seconds(taken), times(taken / base)];
  printTable(
    'Scaling',
    ['fast-churn, warm', 'Time', 'Against the first'],
    [
      row('10,000 paths, 360 days, 101 levels', base),
      row('100,000 paths', time(churn({ ...usual, paths: 100_000 }))),
      row('3,600 days', time(lengthened('fast-churn', 3600, usual))),
      row('1,001 levels', time(churn({ ...usual, inventoryLevels: 1001 }))),
    ],
  );

  const [one, two] = [contextOn(1), contextOn(2)];
  const large = churn({ ...usual, paths: 100_000 });
  const threaded = [
    ['fast-churn, 100,000 paths, 101 levels', large],
    ['ratchets-three-factor, default settings', example('ratchets-three-factor')],
  ];
  printTable(
    'Threads',
    ['Work, warm', 'One thread', 'Two', 'Gain'],
    threaded.map(([name, valued]) => {
      const [alone, shared] = [time(valued, one), time(valued, two)];
      return [name, seconds(alone), seconds(shared), times(alone / shared)];
    }),
  );

  const stages = stageSeconds(one, large);
  const simulation = simulationSeconds(one);
  const nanoseconds = (taken: number, units: number) => `${digits((1e9 * taken) / units)} ns`;
  printTable(
    'Kernels',
    ['Stage of that fast-churn run, one thread', 'Time', 'Each'],
    [
      ['Simulation', seconds(simulation), `${nanoseconds(simulation, 36e6)} a path-day`],
      ['Backward step', seconds(stages.Fitting), `${nanoseconds(stages.Fitting, 36e6 * 101)} a path-day-level`],
      [
        'Fresh pass, with its own simulation',
        seconds(stages.Valuing),
        `${nanoseconds(stages.Valuing, 36e6)} a path-day`,
      ],
    ],
  );
}
