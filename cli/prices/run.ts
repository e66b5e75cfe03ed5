import { parseWith } from '../../core/case/parse';
import { figure } from '../../core/case/problem';
import { isoDaySchema } from '../../core/case/schema';
import { priceDistribution } from '../../core/engines/prices/distribution';
import type { PriceDistribution, PriceLaw } from '../../core/engines/results';
import { readCase } from '../case-file';
import type { RunJob } from '../engine';
import { aboutFile } from '../files';
import type { SimulationFlags } from '../flags';
import { figuresLike, percent, printResult, table, withNotes } from '../print';

export interface PricesFlags extends SimulationFlags {
  date: string;
}

function describePrices({ date, forward, drift, paths, analytic, simulated }: PriceDistribution): string[] {
  const price = figuresLike(forward);
  const row = (label: string, of: (law: PriceLaw) => string): string[] => [label, of(analytic), of(simulated)];
  const moment = (label: string, key: 'mean' | 'variance' | 'skewness' | 'kurtosis', scale: number): string[] =>
    row(label, (law) => figuresLike(scale)(law[key]));
  const probabilities = Object.keys(analytic.quantiles).sort((a, b) => Number(a) - Number(b));
  return [
    `${date}: forward ${price(forward)}, drift ${figuresLike(drift)(drift)}, ${figure(paths)} paths`,
    table([
      ['Sum of the factors', 'Analytic', 'Simulated'],
      moment('Mean', 'mean', Math.sqrt(analytic.variance)),
      moment('Variance', 'variance', analytic.variance),
      moment('Skewness', 'skewness', 1),
      moment('Kurtosis', 'kurtosis', 1),
      [],
      ['Spot price', 'Analytic', 'Simulated'],
      row('Mean', (law) => price(law.spotMean)),
      ...probabilities.map((key) => row(`${percent(Number(key))} quantile`, (law) => price(law.quantiles[key]))),
    ]),
  ];
}

export async function showPrices(file: string, flags: PricesFlags, run: RunJob): Promise<void> {
  const date = parseWith(isoDaySchema, flags.date, ['--date']);
  await aboutFile(file, async () => {
    const { written, notes } = await readCase(file);
    const { valuationDate, market, model, engine } = written;
    const simulation = { paths: flags.paths ?? engine?.paths, seed: flags.seed ?? engine?.seed };
    const prices = withNotes(notes, () =>
      run((context) => priceDistribution({ valuationDate, market, model, date, ...simulation }, context)),
    );
    printResult(prices, flags.json, describePrices);
  });
}
