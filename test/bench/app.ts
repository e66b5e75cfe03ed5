import { printTable } from './table';

const milliseconds = (taken: number) => `${Math.round(taken)} ms`;
const medianOf = (times: number[]) => milliseconds(times.toSorted((a, b) => a - b)[times.length >> 1]);

async function measure() {
  const [{ measureSliders }, { measureLaunches }] = await Promise.all([import('./slider'), import('./launch')]);
  const row = (wait: string, times: number[], target: number) => [
    wait,
    medianOf(times),
    milliseconds(Math.max(...times)),
    milliseconds(target),
  ];
  printTable(
    'Sliders',
    ['Wait', 'Median', 'Slowest', 'Target'],
    (await measureSliders()).flatMap(({ example, first, final, firstTarget, target }) => [
      ...(firstTarget < target ? [row(`First figure, ${example}`, first, firstTarget)] : []),
      row(`Final figure, ${example}`, final, target),
    ]),
  );
  const workspaces = [await measureLaunches('new'), await measureLaunches('large')];
  printTable(
    'Launch and screens',
    ['Median wait', 'The examples', 'With 30 contracts, and 20 years of prices on three hubs'],
    Object.keys(workspaces[0]).map((wait) => [wait, ...workspaces.map((waits) => medianOf(waits[wait]))]),
  );
}

export async function app() {
  try {
    await measure();
  } catch (error) {
    console.log(
      `\nThe app was NOT measured. It needs Electron and a display (xvfb-run -a npm run bench).\n${error.message}`,
    );
  }
}
