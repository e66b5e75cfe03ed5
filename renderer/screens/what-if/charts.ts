import type { EChartsOption, LineSeriesOption } from 'echarts';
import { settingText } from '../../../core/case/wording';
import type { Dial } from '../../ui/inputs/dials';
import type { Outcome, StudyResult, TornadoBar } from '../../../core/scenarios/results';
import type { DialName } from '../../../core/scenarios/schema';
import { numberAxis, valueAxis } from '../../ui/charts/axes';
import { bars, nameAxis } from '../../ui/charts/bars';
import { line, lineKey } from '../../ui/charts/series';
import { tooltip } from '../../ui/charts/tooltip';
import { formatSigned } from '../../ui/format/numbers';
import type { Palette } from '../../stores/theme';
import { decimalsOf, outcomeRows, valued } from './outcomes';

type Dials = Record<DialName, Dial>;

function axisTitle(dial: Dial): string {
  return `${dial.label}${dial.isRisk ? ', change from base' : ''} (${dial.unit})`;
}

/** Each scenario's value, with a mark at its intrinsic value. Stacked parts would end elsewhere when one is negative. */
export function scenarioChart(
  rows: { name: string; outcome?: Outcome }[],
  result: StudyResult,
  palette: Palette,
): EChartsOption {
  const part = (key: 'value' | 'intrinsic'): (number | null)[] =>
    rows.map(({ outcome }) => valued(outcome)?.[key] ?? null);
  return {
    legend: {},
    grid: { top: 22 },
    xAxis: { ...numberAxis(result.currency), scale: false, splitLine: { show: true } },
    yAxis: nameAxis(
      rows.map(({ name }) => name),
      200,
    ),
    tooltip: tooltip(({ dataIndex }) => ({
      title: rows[dataIndex].name,
      rows: outcomeRows(rows[dataIndex].outcome, result),
    })),
    series: [
      bars('Value', part('value'), palette.series[0]),
      {
        type: 'scatter',
        name: 'Intrinsic',
        data: part('intrinsic'),
        symbol: 'diamond',
        symbolSize: 13,
        color: palette.text,
        itemStyle: { borderColor: palette.surface, opacity: 1 },
        emphasis: { disabled: true },
      },
    ],
  };
}

/** `level` is a value to compare the ladder with, such as an offered price. */
export function ladderChart(
  result: StudyResult,
  dials: Dials,
  palette: Palette,
  { level, withIntrinsic = true }: { level?: { name: string; value: number }; withIntrinsic?: boolean } = {},
): EChartsOption | undefined {
  if (!result.ladder) return undefined;
  const { shock, values, outcomes } = result.ladder;
  const dial = dials[shock];
  const over = (height: (at: number) => number | undefined): LineSeriesOption['data'] =>
    values.map((value, at) => [value * dial.shownTimes, height(at) ?? null]);
  const { name, value } = level ?? { name: 'Base', value: result.base.value };
  return {
    legend: { data: [lineKey('Value'), ...(withIntrinsic ? [lineKey('Intrinsic')] : []), lineKey(name, true)] },
    xAxis: { ...numberAxis(axisTitle(dial)), min: 'dataMin', max: 'dataMax' },
    yAxis: { ...valueAxis(result.currency), axisLine: { show: false, onZero: false } },
    tooltip: tooltip(({ dataIndex }) => ({
      title: `${dial.label} ${settingText(dial, values[dataIndex])}`,
      rows: outcomeRows(outcomes[dataIndex], result),
    })),
    series: [
      {
        ...line(
          'Value',
          over((at) => valued(outcomes[at])?.value),
          palette.series[0],
        ),
        symbol: 'circle',
        showSymbol: true,
        symbolSize: 6,
      },
      ...(withIntrinsic
        ? [
            line(
              'Intrinsic',
              over((at) => valued(outcomes[at])?.intrinsic),
              palette.series[2],
            ),
          ]
        : []),
      line(
        name,
        over(() => value),
        palette.series[level ? 1 : 5],
        { type: 'dashed' },
      ),
    ],
  };
}

export function heatMapChart(result: StudyResult, dials: Dials, palette: Palette): EChartsOption | undefined {
  if (!result.heatMap) return undefined;
  const { rows, columns, outcomes } = result.heatMap;
  const [down, across] = [dials[rows.shock], dials[columns.shock]];
  const cells = outcomes.flatMap((line, row) => line.map((outcome, column) => ({ row, column, outcome })));
  const reach = Math.max(...cells.map(({ outcome }) => Math.abs(valued(outcome)?.change ?? 0))) || 1;
  const sides = {
    type: 'category',
    nameLocation: 'middle',
    axisTick: { show: false },
    axisLine: { show: false },
  } as const;
  return {
    grid: { top: 4 },
    xAxis: {
      ...sides,
      name: across.label,
      nameGap: 26,
      data: columns.values.map((value) => settingText(across, value)),
    },
    yAxis: { ...sides, name: down.label, data: rows.values.map((value) => settingText(down, value)) },
    visualMap: {
      show: false,
      min: -1.7 * reach,
      max: 1.7 * reach,
      // The scale stops short of the full colours, so that the theme's own text stays legible on every cell.
      inRange: { color: [palette.series[1], palette.surface, palette.series[0]] },
    },
    tooltip: tooltip(({ dataIndex }) => {
      const { row, column, outcome } = cells[dataIndex];
      const title = `${down.label} ${settingText(down, rows.values[row])}, ${across.label.toLowerCase()} ${settingText(across, columns.values[column])}`;
      return { title, rows: outcomeRows(outcome, result) };
    }, 'item'),
    series: {
      type: 'heatmap',
      data: cells.map(({ row, column, outcome }) => [column, row, valued(outcome)?.change ?? 0]),
      itemStyle: { borderColor: palette.surface, borderWidth: 2 },
      emphasis: { disabled: true },
      labelLayout: { hideOverlap: true },
      label: {
        show: true,
        color: palette.text,
        formatter: ({ dataIndex }) => formatSigned(valued(cells[dataIndex].outcome)?.change ?? NaN, decimalsOf(result)),
      },
    },
  };
}

function swingText(dial: Dial, { down, up }: TornadoBar): string {
  const symmetric = dial.neutral === 0 && down.setting === -up.setting;
  if (symmetric) return settingText(dial, up.setting).replace('+', '±');
  return `${settingText(dial, down.setting).split(' ')[0]} / ${settingText(dial, up.setting)}`;
}

export function tornadoChart(result: StudyResult, dials: Dials, palette: Palette): EChartsOption | undefined {
  const { tornado } = result;
  if (!tornado) return undefined;
  const changes = (side: 'down' | 'up'): (number | null)[] =>
    tornado.map((bar) => valued(bar[side].outcome)?.change ?? null);
  const [downs, ups] = [changes('down'), changes('up')];
  // Where both moves push the same way, the shorter bar is drawn again so that the longer does not hide it.
  const hiddenDowns = downs.map((change, at) => (Math.abs(change ?? 0) < Math.abs(ups[at] ?? 0) ? change : null));
  return {
    legend: {},
    grid: { top: 22 },
    xAxis: { ...numberAxis(`Change in value (${result.currency})`), scale: false, splitLine: { show: true } },
    yAxis: nameAxis(
      tornado.map((bar) => `${dials[bar.shock].label} ${swingText(dials[bar.shock], bar)}`),
      230,
    ),
    tooltip: tooltip(({ dataIndex }) => {
      const { shock, down, up } = tornado[dataIndex];
      const rows = [down, up].map(({ setting, outcome }, at) => ({
        label: settingText(dials[shock], setting),
        value:
          'problem' in outcome
            ? 'Cannot be valued'
            : `${formatSigned(outcome.change, decimalsOf(result))} ${result.currency}`,
        colour: palette.series[1 - at],
      }));
      return { title: dials[shock].label, rows };
    }),
    series: [
      bars('Input down', downs, palette.series[1]),
      bars('Input up', ups, palette.series[0]),
      { ...bars('Input down', hiddenDowns, palette.series[1]), barGap: '-100%' },
    ],
  };
}
