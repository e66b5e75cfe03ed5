import type { JointCalibration } from '../../core/calibration/joint/calibrate';
import { fastVolatility, namesOf, PARAMETER_LABELS } from '../../core/calibration/joint/parameters';
import {
  CONFIDENCE,
  FAMILY_NAMES,
  PARAMETERS_OF,
  type Calibration,
  type JointParameters,
  type TailDay,
} from '../../core/calibration/types';
import { figure } from '../../core/case/problem';
import { figuresLike, percent, table } from '../print';

type Fitted = Omit<Calibration, 'charts'>;

const fixed = (value: number | undefined): string => value?.toFixed(4) ?? '-';

function describeData({ rows, firstDay, firstPrice, lastDay, lastPrice }: Fitted['data']): string {
  return `${figure(rows)} prices, ${firstDay} (${figure(firstPrice)}) to ${lastDay} (${figure(lastPrice)})`;
}

function describeTailDays(tailDays: TailDay[]): string {
  const price = figuresLike(...tailDays.map((day) => day.price));
  return table([
    ['Largest moves', 'From', 'To', 'Deviations', 'Share of tail weight'],
    ...tailDays.map((day) => [
      day.date,
      price(day.previousPrice),
      price(day.price),
      day.deviations.toFixed(1),
      percent(day.share),
    ]),
  ]);
}

export function describeOneFactor({
  data,
  family,
  parameters,
  intervals,
  windows,
  tailDays,
  withoutTailDays,
}: Fitted): string[] {
  const names = PARAMETERS_OF[family];
  const figures = (fit: JointParameters): string[] => names.map((name) => fixed(fit[name]));
  return [
    `${FAMILY_NAMES[family]} on ${describeData(data)}`,
    table([
      ['', ...names],
      ['Estimate', ...figures(parameters)],
      [`${percent(CONFIDENCE)} interval from`, ...names.map((name) => fixed(intervals[name]?.low))],
      ['to', ...names.map((name) => fixed(intervals[name]?.high))],
      [`Without the ${tailDays.length} largest moves`, ...figures(withoutTailDays)],
      [],
      ...windows.map((window) => [window.label, ...figures(window.parameters)]),
    ]),
    describeTailDays(tailDays),
  ];
}

export function describeJoint(fit: JointCalibration): string[] {
  const { data, model, parameters, intervals, windows, volatility, spreads, tailDays, withoutTailDays } = fit;
  const share = (value?: number | null): string => (typeof value === 'number' ? `${(100 * value).toFixed(1)}%` : '-');
  const main = (['k', 'shortK', 'shortSigma', 'longSigma', 'seasonalSigma'] as const).filter(
    (name) => name in parameters,
  );
  return [
    `${model.factors.length} factors on ${figure(data.tradeDates)} futures curves and ${describeData(data)}`,
    table([
      ['', 'Estimate', `${percent(CONFIDENCE)} interval from`, 'to', `Without the ${tailDays.length} largest moves`],
      ...namesOf(fit).map((name) => [
        PARAMETER_LABELS[name],
        ...[parameters[name], intervals[name]?.low, intervals[name]?.high, withoutTailDays[name]].map(fixed),
      ]),
    ]),
    table([
      ['Volatility, months ahead', 'Realised', 'Model', 'Spread to the next: realised', 'when small', 'model'],
      ...volatility.map(({ monthsAhead, realised, model }) => {
        const spread = spreads.find((row) => row.monthsAhead === monthsAhead);
        return [`${monthsAhead}`, ...[realised, model, spread?.realised, spread?.nearZero, spread?.model].map(share)];
      }),
    ]),
    table([
      ['', 'Spike volatility', ...main.map((name) => PARAMETER_LABELS[name])],
      ...windows.map(({ label, parameters: part }) => [
        label,
        fixed(fastVolatility(part)),
        ...main.map((name) => fixed(part[name])),
      ]),
    ]),
    describeTailDays(tailDays),
  ];
}
