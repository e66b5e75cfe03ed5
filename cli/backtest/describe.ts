import type { Backtest, BacktestYear, Earned, Promised, YearlyMean } from '../../core/backtest/types';
import { figuresLike, table } from '../print';

const PROMISED: Promised<string> = { value: 'Full value', rollingIntrinsic: 'Rolling' };
const EARNED: Earned<string> = {
  rollingIntrinsic: 'Rolling',
  spot: 'Spot',
  spotSameDay: 'Same day',
  spotUnhedged: 'Unhedged',
  perfectForesight: 'Foresight',
};

function inColumns<Figure>({ promised, earned }: { promised: Promised<Figure>; earned: Earned<Figure> }): Figure[] {
  const { rollingIntrinsic, spot, spotSameDay, spotUnhedged, perfectForesight } = earned;
  return [
    promised.value,
    promised.rollingIntrinsic,
    rollingIntrinsic,
    spot,
    spotSameDay,
    spotUnhedged,
    perfectForesight,
  ];
}

export function describeBacktest({ name, currency, fitYears, years, summary }: Backtest): string[] {
  const money = figuresLike(...years.map(({ promised }) => promised.value));
  const yearRow = (year: BacktestYear): string[] => [
    year.firstDay,
    year.valuationDate,
    ...[year.intrinsic, ...inColumns(year).map((amount) => amount - year.intrinsic)].map(money),
  ];
  const statistic = (label: string, key: keyof YearlyMean): string[] => [
    label,
    '',
    ...[summary.intrinsic, ...inColumns(summary)].map((each) => money(each[key])),
  ];
  const model = fitYears
    ? `refitted on the ${fitYears === 1 ? 'year' : `${fitYears} years`} before each`
    : "with the case's model";
  const paid = summary.paidShare;
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  return [
    `${name}\n${years.length} ${years.length > 1 ? 'years' : 'year'}, ${model}. ` +
      `Promised and earned are ${currency} above the intrinsic value.`,
    table([
      ['', '', '', ...Object.keys(PROMISED).map(() => 'Promised'), ...Object.keys(EARNED).map(() => 'Earned')],
      ['First day', 'Valued on', 'Intrinsic', ...inColumns({ promised: PROMISED, earned: EARNED })],
      ...years.map(yearRow),
      statistic('Mean', 'mean'),
      statistic('Std. error', 'standardError'),
    ]),
    ...(paid && years.length > 1
      ? [
          `Deciding on the spot price paid ${percent(paid.spot.mean)} of the promised extrinsic value, or ` +
            `${percent(paid.spotSameDay.mean)} with the same day's settlement: ${percent(paid.low)} to ${percent(paid.high)} with a standard error either side.`,
        ]
      : []),
  ];
}
