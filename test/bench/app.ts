import { buildLargeWorkspace } from '../support/large-workspace';
import { buildClosedBook } from './closed-years';
import { printTable } from './table';

const milliseconds = (taken: number) => `${Math.round(taken)} ms`;
const medianOf = (times: number[]) => milliseconds(times.toSorted((a, b) => a - b)[times.length >> 1]);

async function measureSliders() {
  const row = (wait: string, times: number[]) => [wait, medianOf(times), milliseconds(Math.max(...times))];
  printTable(
    'Sliders',
    ['Wait', 'Median', 'Slowest'],
    (await (await import('./slider')).measureSliders()).flatMap(({ example, first, final, firstTarget, target }) => [
      ...(firstTarget < target ? [row(`First figure, ${example}`, first)] : []),
      row(`Final figure, ${example}`, final),
    ]),
  );
}

async function measureLaunches() {
  const { measureLaunches } = await import('./launch');
  const workspaces = [
    await measureLaunches(),
    await measureLaunches(buildLargeWorkspace),
    await measureLaunches(buildClosedBook),
  ];
  printTable(
    'Launch and screens',
    [
      'Median wait',
      'The examples',
      '30 held contracts, 20 years of prices',
      '30 held contracts, three years of closes',
    ],
    Object.keys(workspaces[0]).map((wait) => [wait, ...workspaces.map((waits) => medianOf(waits[wait]))]),
  );
}

async function inApp(measure: () => Promise<void>) {
  try {
    await measure();
  } catch (error) {
    console.log(
      `\nThe app was NOT measured. It needs Electron and a display (xvfb-run -a npm run bench).\n${error.message}`,
    );
  }
}

export const app = () => inApp(measureSliders);
export const launch = () => inApp(measureLaunches);
