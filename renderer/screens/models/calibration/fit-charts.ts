import type { EChartsOption, ScatterSeriesOption } from 'echarts';
import type { FitCharts } from '../../../../core/calibration/types';
import { numberAxis, valueAxis } from '../../../ui/charts/axes';
import { line, lineKey } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';
import { formatCompact, formatNumber, formatPrice } from '../../../ui/format/numbers';
import type { Palette } from '../../../stores/theme';

const RESIDUAL = 'Residual, standard deviations';

export function dots(name: string, data: number[][], color: string): ScatterSeriesOption {
  return { type: 'scatter', name, data, color, symbolSize: 5, z: 3 };
}

type Paths = Pick<FitCharts['paths'], 'dates' | 'history'> & Partial<FitCharts['paths']>;

/** The history and, once there is a fit, its trend and simulated paths. */
export function historyChart(
  { dates, history, trendAndSeason, simulated = [] }: Paths,
  priceUnit: string,
  palette: Palette,
): EChartsOption {
  const [blue, orange, , , , grey] = palette.series;
  const dated = (values: number[]): [string, number][] => values.map((value, at) => [dates[at], value]);
  const main = [
    { name: 'History', values: history, colour: blue },
    ...(trendAndSeason ? [{ name: 'Trend and season', values: trendAndSeason, colour: orange }] : []),
  ];
  return {
    legend: {
      data: [...main.map(({ name }) => name), ...(simulated.length > 0 ? ['Simulated'] : [])].map((name) =>
        lineKey(name),
      ),
    },
    xAxis: { type: 'time', splitLine: { show: false }, axisLine: { onZero: false } },
    yAxis: valueAxis(priceUnit),
    tooltip: tooltip(({ dataIndex }) => ({
      title: dates[dataIndex],
      rows: main.map(({ name, values, colour }) => ({ label: name, value: formatPrice(values[dataIndex]), colour })),
    })),
    series: [
      ...main.map(({ name, values, colour }) => ({ ...line(name, dated(values), colour, { width: 1.2 }), z: 4 })),
      ...simulated.map((path) => line('Simulated', dated(path), grey, { width: 0.9, opacity: 0.7 })),
    ],
  };
}

/** `heavyTailed` is false for a Gaussian fit, whose law is the normal one. */
export function densityChart(density: FitCharts['density'], heavyTailed: boolean, palette: Palette): EChartsOption {
  const [blue, orange, green] = palette.series;
  const rarest = Math.min(...density.map(({ observed }) => observed || Infinity));
  const floor = 10 ** Math.floor(Math.log10(rarest / 3));
  const points = (key: 'observed' | 'fitted' | 'normal'): number[][] =>
    density.map((bin) => [bin.residual, bin[key] > 0 ? bin[key] : NaN]);
  const laws = [
    ...(heavyTailed ? [line('Fitted VG', points('fitted'), green)] : []),
    line('Normal', points('normal'), orange, { type: 'dashed' }),
  ];
  return {
    legend: {
      data: ['History', lineKey('Fitted VG'), lineKey('Normal', true)].filter((_, at) => heavyTailed || at !== 1),
    },
    xAxis: numberAxis(RESIDUAL),
    yAxis: { ...valueAxis('Density'), type: 'log', min: floor, axisLabel: { formatter: formatCompact } },
    tooltip: tooltip(({ dataIndex }) => {
      const { residual, observed, fitted, normal } = density[dataIndex];
      const rows = [
        { label: 'History', value: observed.toPrecision(2), colour: blue },
        ...(heavyTailed ? [{ label: 'Fitted VG', value: fitted.toPrecision(2), colour: green }] : []),
        { label: 'Normal', value: normal.toPrecision(2), colour: orange },
      ];
      return { title: `${formatNumber(residual, 1)} standard deviations`, rows };
    }),
    series: [dots('History', points('observed'), blue), ...laws],
  };
}

export function quantileChart(
  quantiles: FitCharts['quantiles'],
  heavyTailed: boolean,
  palette: Palette,
  lawName = 'Fitted VG',
): EChartsOption {
  const [blue, orange, green] = palette.series;
  const laws = [
    { name: lawName, key: 'fitted', colour: green } as const,
    { name: 'Normal', key: 'normal', colour: orange } as const,
  ].slice(heavyTailed ? 0 : 1);
  const ends = [quantiles[0], quantiles[quantiles.length - 1]].map((point) => [point[laws[0].key], point[laws[0].key]]);
  return {
    legend: { data: laws.map(({ name }) => name) },
    xAxis: numberAxis('Expected move, standard deviations'),
    yAxis: valueAxis('History'),
    tooltip: tooltip(({ dataIndex }) => {
      const point = quantiles[dataIndex];
      const rows = laws.map(({ name, key, colour }) => ({ label: name, value: formatNumber(point[key], 2), colour }));
      return {
        title: 'Standard deviations',
        rows: [{ label: 'History', value: formatNumber(point.observed, 2), colour: blue }, ...rows],
      };
    }, 'item'),
    series: [
      ...laws.map(({ name, key, colour }) =>
        dots(
          name,
          quantiles.map((point) => [point[key], point.observed]),
          colour,
        ),
      ),
      { ...line('Perfect fit', ends, palette.muted, { type: 'dashed', width: 1 }), silent: true },
    ],
  };
}
