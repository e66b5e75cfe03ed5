import type { EChartsOption } from 'echarts';
import { toDay, toIso, type IsoDay } from '../../../core/case/days';
import type { StoragePeriod, StorageTerms, SwingTerms } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import type { Dates } from '../../../core/contracts/idle';
import type { DayStrike } from '../../../core/contracts/swing/day-strikes';
import { swingDays } from '../../../core/contracts/swing/days';
import { periodLabel } from '../../../core/market/periods';
import type { Palette } from '../../stores/theme';
import { dayAxis, valueAxis } from '../../ui/charts/axes';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatPrice, formatVolume } from '../../ui/format/numbers';

/** A picture of terms that change by date. */
export interface DatedPicture {
  tab: string;
  title: string;
  option(palette: Palette): EChartsOption;
}

interface Steps {
  name: string;
  values: (number | null)[];
}

function stepsPicture(
  dates: IsoDay[],
  all: Steps[],
  { unit, format, heading }: { unit: string; format(value: number): string; heading?(at: number): string },
  palette: Palette,
): EChartsOption {
  const lines = all
    .map((steps, at) => ({ ...steps, colour: palette.series[at] }))
    .filter(({ values }) => values.some((value) => value !== null));
  return {
    legend: { data: lines.map(({ name }) => lineKey(name)) },
    xAxis: dayAxis(dates),
    yAxis: valueAxis(unit, format !== formatPrice),
    tooltip: tooltip(({ dataIndex: at }) => ({
      title: heading?.(at) ?? dates[at],
      rows: lines.map(({ name, values, colour }) => ({
        label: name,
        value: values[at] === null ? 'None' : format(values[at]),
        colour,
      })),
    })),
    series: lines.map(({ name, values, colour }) => ({ ...line(name, values, colour, { width: 2 }), step: 'middle' })),
  };
}

function periodPicture<Row extends Dates>(
  term: Dates,
  rows: Row[] | undefined,
  limits: Record<string, (row: Row) => number | undefined>,
  unit: string,
): DatedPicture[] {
  if (!rows?.some((row) => Object.values(limits).some((limitOf) => limitOf(row) !== undefined))) return [];
  const first = toDay(term.firstDay);
  const dates = Array.from({ length: toDay(term.lastDay) - first + 1 }, (_, at) => toIso(first + at));
  const rowOn = dates.map((date) => rows.find(({ firstDay, lastDay }) => firstDay <= date && date <= lastDay));
  const lines = Object.entries(limits).map(([name, limitOf]) => ({
    name,
    values: rowOn.map((row) => (row && limitOf(row)) ?? null),
  }));
  const heading = (at: number): string => {
    const row = rowOn[at];
    return row ? periodLabel({ firstDay: toDay(row.firstDay), lastDay: toDay(row.lastDay) }) : dates[at];
  };
  const option = (palette: Palette): EChartsOption =>
    stepsPicture(dates, lines, { unit, format: formatVolume, heading }, palette);
  return [{ tab: 'Periods', title: 'Limits by period', option }];
}

/** Withdrawals point down, as they do on the Valuation screen. */
export function storagePictures(terms: StorageTerms, units: Units): DatedPicture[] {
  const out = (volume: number | undefined): number | undefined => volume && -volume;
  const limits: Record<string, (row: StoragePeriod) => number | undefined> = {
    'Most in': (row) => row.maxInjection,
    'Most out': (row) => out(row.maxWithdrawal),
    'Least in': (row) => row.minInjection,
    'Least out': (row) => out(row.minWithdrawal),
  };
  return periodPicture(terms, terms.periodLimits, limits, `${units.volume} (+ in, − out)`);
}

export function swingPictures(terms: SwingTerms, units: Units, strikes?: DayStrike[]): DatedPicture[] {
  const days = swingDays(terms);
  const daily: DatedPicture = {
    tab: 'Daily',
    title: 'Daily limits',
    option: (palette) =>
      stepsPicture(
        days.map(({ day }) => toIso(day)),
        [
          { name: 'Maximum', values: days.map(({ dailyMax }) => dailyMax) },
          { name: 'Minimum', values: days.map(({ dailyMin }) => dailyMin) },
        ],
        { unit: `${units.volume}/day`, format: formatVolume },
        palette,
      ),
  };
  const priced = strikes && {
    tab: 'Strike',
    title: terms.index ? 'Expected strike' : 'Strike and curve',
    option: (palette: Palette) =>
      stepsPicture(
        strikes.map(({ date }) => date),
        [
          { name: 'Forward', values: strikes.map(({ forward }) => forward) },
          { name: 'Strike', values: strikes.map(({ strike }) => strike) },
        ],
        { unit: units.price, format: formatPrice },
        palette,
      ),
  };
  return [
    ...(priced ? [priced] : []),
    ...(terms.schedule?.some((row) => (row.dailyMin ?? row.dailyMax) !== undefined) ? [daily] : []),
    ...periodPicture(terms, terms.periodLimits, { Maximum: (row) => row.max, Minimum: (row) => row.min }, units.volume),
  ];
}
