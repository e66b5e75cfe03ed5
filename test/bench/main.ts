/** `npm run bench -- [SECTION…]`: every figure in docs/performance.md. Run it on an idle machine. */
import { cpus } from 'node:os';
import { toDay, toIso } from '../../core/case/days';
import { estimateValue } from '../../core/engines/value-case';
import { contextOn, example, expected } from '../support/engine';
import { simulatedHistory } from '../support/history';
import { cavern, quantLibPeer, scratchFile, textbookPeer } from './processes';
import { simulationSeconds, stageSeconds, timed } from './stages';
import { digits, megabytes, printTable, seconds, times, withError } from './table';

const pool = contextOn();
const value = (name: string, flags = '', runs = 3) =>
  cavern(['value', `examples/${name}.json`, ...flags.split(' ').filter(Boolean)], runs);
const churn = (engine) => ({ ...example('fast-churn'), engine });

/** The example with its curve's last price held for a longer term. */
function lengthened(name: string, days: number, engine) {
  const valued = example(name);
  const lastDay = toIso(toDay(valued.contract.firstDay) + days - 1);
  Object.assign(valued.market.curve.quotes.at(-1), { lastDay });
  return { ...valued, contract: { ...valued.contract, lastDay }, engine };
}

function peers() {
  const [textbook, quantLib] = [textbookPeer(), quantLibPeer()];
  const ours = value('fast-churn', '--paths 100000 --levels 101', 5);
  const gaussian = { ...example('gaussian-quantlib'), engine: { method: 'grid' } };
  const grid = timed(() => estimateValue(gaussian, pool), 15);
  const cold = value('gaussian-quantlib', '--method grid', 5).output;
  const row = (
    work: string,
    own: number,
    ownNote: string,
    peer: number | undefined,
    peerNote: () => string,
    target: string,
  ) => [
    work,
    `${seconds(own)}${ownNote}`,
    peer ? `${seconds(peer)}${peerNote()}` : 'not installed',
    peer ? times(peer / own) : '',
    target,
  ];
  const quantLibNote = () => `, ${digits(quantLib.output.value, 7)}`;
  printTable(
    'Against the peers',
    ['Work', 'Cavern', 'Peer', 'Ratio', 'Target'],
    [
      row(
        'fast-churn, 100,000 paths, 101 levels, whole process',
        ours.seconds,
        `, ${megabytes(ours.megabytes)}, ${withError(ours.output)}`,
        textbook?.seconds,
        () => `, ${megabytes(textbook.megabytes)}, ${digits(textbook.output.value, 5)} in sample`,
        '25×',
      ),
      row(
        'Simulating 100,000 × 360 symmetric OU-VG steps',
        simulationSeconds(pool),
        '',
        textbook?.output.simulationSeconds,
        () => '',
        '6×',
      ),
      row(
        'gaussian-quantlib by `grid`, the value alone, warm',
        grid,
        `, ${digits(cold.value, 7)}`,
        quantLib?.output.seconds,
        quantLibNote,
        '2×',
      ),
      row(
        'The same with hedges and distributions, first call',
        cold.seconds,
        '',
        quantLib?.output.seconds,
        () => '',
        '',
      ),
    ],
  );
}

function cases() {
  const storage = Object.keys(expected).filter((name) => 'intrinsic' in expected[name]);
  const runs = [
    ...storage.map((name) => [name, '', name === 'fast-churn' ? 1.5 : 5]),
    ['asian-two-factor', '--paths 100000', 1.5],
    ['ratchets-three-factor', '--paths 10000 --levels 101', 2],
    ['ratchets-two-factor', '--method rolling-intrinsic --paths 2000', 20],
  ];
  const rows = runs.map(([name, flags, target]) => {
    const run = value(name, flags);
    return [
      `${name}${flags && ` \`${flags}\``}`,
      withError(run.output),
      seconds(run.seconds),
      `${target} s`,
      megabytes(run.megabytes),
    ];
  });
  const history = simulatedHistory({ type: 'ou-vg', k: 4.6, theta: 0.3, nu: 0.04, sigma: 0.65 }, 30, 1);
  const lines = history.map(({ date, price }) => `${date},${price.toFixed(4)}`);
  const fit = cavern(['calibrate', scratchFile('history.csv', ['Date,Price', ...lines].join('\n'))]);
  rows.push(['`calibrate`, 30 years with intervals', '', seconds(fit.seconds), '5 s', megabytes(fit.megabytes)]);
  printTable('Whole commands', ['Case', 'Value', 'Time', 'Target', 'Peak memory'], rows);
}

function scaling() {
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

function memory() {
  const fiveYears = lengthened('ratchets-three-factor', 1826 + 24, { paths: 100_000 });
  const large = [
    ['fast-churn, 1,000,000 paths', churn({ paths: 1_000_000 })],
    ['fast-churn, 1,000,000 paths, 101 levels', churn({ paths: 1_000_000, inventoryLevels: 101 })],
    ['Five years of ratchets-three-factor, 100,000 paths', fiveYears],
  ];
  const rows = large.map(([name, valued]) => {
    const run = cavern(['value', scratchFile('large.json', JSON.stringify(valued))], 1);
    return [name, withError(run.output), seconds(run.seconds), megabytes(run.megabytes)];
  });
  for (const count of [10, 100]) {
    const run = cavern(['value', ...new Array(count).fill('examples/seasonal-full-terms.json'), '--paths', '2000'], 1);
    rows.push([`${count} valuations in one process`, '', seconds(run.seconds), megabytes(run.megabytes)]);
  }
  printTable('Memory', ['Work', 'Value', 'Time', 'Peak memory'], rows);

  // Stored, all 100,000 of the five-year paths would pass the 2 GB limit.
  const compared = [
    ['A million paths of fast-churn', large[0][1]],
    ['20,000 paths over five years', { ...fiveYears, engine: { paths: 20_000 } }],
  ];
  const storing = { ...contextOn(), pathBudgetBytes: Infinity };
  const values = compared.map(([name, valued]) => [
    name,
    ...[storing, pool].map((on) => String(estimateValue(valued, on).value)),
  ]);
  printTable('Checkpoints', ['Value', 'Paths stored', 'Paths regenerated'], values);
}

async function app() {
  try {
    const launches = (await (await import('./launch')).launchSeconds()).sort((a, b) => a - b);
    const sliders = await (await import('./slider')).measureSliders();
    printTable(
      'In the app',
      ['Wait', 'Median', 'Slowest', 'Target'],
      [
        ['Launch to a usable window', seconds(launches[launches.length >> 1]), seconds(launches.at(-1)), '2 s'],
        ...sliders.map(({ example, ...each }) => [
          `Slider to new value, ${example}`,
          ...[each.medianMilliseconds, each.slowestMilliseconds, each.targetMilliseconds].map(
            (taken) => `${Math.round(taken)} ms`,
          ),
        ]),
      ],
    );
  } catch (error) {
    console.log(
      `\nThe app was NOT measured. It needs Electron and a display (xvfb-run -a npm run bench).\n${error.message}`,
    );
  }
}

const SECTIONS = { peers, cases, scaling, memory, app };
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS)) {
  if (!(name in SECTIONS))
    throw new Error(`There is no section "${name}". They are ${Object.keys(SECTIONS).join(', ')}.`);
  await SECTIONS[name]();
}
