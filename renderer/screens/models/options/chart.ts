import type { EChartsOption } from 'echarts';
import type { IsoDay } from '../../../../core/case/days';
import type { Palette } from '../../../stores/theme';
import { valueAxis } from '../../../ui/charts/axes';
import { line, lineKey } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';
import { formatMonth } from '../../../ui/format/dates';
import { formatPercent } from '../../../ui/format/numbers';
import { dots } from '../calibration/fit-charts';

export interface OptionLine {
  month: string;
  expiry: IsoDay;
  model: number | null;
  market?: number;
}

/** The market's volatilities as dots and the model's as a line, by the day on which each option expires. */
export function optionsChart(rows: OptionLine[], palette: Palette): EChartsOption {
  const [blue, , green] = palette.series;
  const points = (side: 'model' | 'market'): number[][] => rows.map((row, at) => [at, 100 * (row[side] ?? NaN)]);
  return {
    legend: { data: ['Market', lineKey('Model')] },
    xAxis: {
      type: 'category',
      data: rows.map(({ expiry }) => expiry),
      name: 'Option expiry',
      nameLocation: 'middle',
      nameGap: 24,
    },
    yAxis: valueAxis('% a year', true),
    tooltip: tooltip(({ dataIndex }) => {
      const { month, expiry, model, market } = rows[dataIndex];
      return {
        title: `${formatMonth(month)} option, expires ${expiry}`,
        rows: [
          { label: 'Market', value: formatPercent(market ?? NaN), colour: blue },
          { label: 'Model', value: formatPercent(model ?? NaN), colour: green },
        ],
      };
    }),
    series: [line('Model', points('model'), green), { ...dots('Market', points('market'), blue), symbolSize: 7 }],
  };
}
