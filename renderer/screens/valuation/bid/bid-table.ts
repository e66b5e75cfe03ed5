import type { EChartsOption } from 'echarts';
import type { Bid } from '../../../stores/bid';
import type { BidRow } from '../../../stores/bid-rows';
import type { Palette } from '../../../stores/theme';
import { numberAxis } from '../../../ui/charts/axes';
import { bars, nameAxis } from '../../../ui/charts/bars';
import { marker } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';
import type { Units } from '../../../ui/format/labels';
import { decimalsFor, formatNumber } from '../../../ui/format/numbers';
import type { Column } from '../../../ui/tables/columns';

interface Measure {
  label: string;
  unit: string;
  of(amount: number): number;
}

/** In total and for each unit, and both again after the fee if there is one. */
function measures({ fee, size }: Bid, units: Units): Measure[] {
  const both = (suffix: string, less: number): Measure[] => [
    { label: `Total${suffix}`, unit: units.money, of: (amount) => amount - less },
    { label: `Per unit${suffix}`, unit: units.price, of: (amount) => (amount - less) / size },
  ];
  return [...both('', 0), ...(fee === 0 ? [] : both(' after fee', fee))];
}

function rangeText({ rows }: Bid, measure: Measure): (row: BidRow) => string {
  const decimals = Math.min(3, decimalsFor(Math.max(...rows.map(({ high }) => Math.abs(measure.of(high))))));
  return ({ low, high }) =>
    [...new Set([low, high].map((end) => formatNumber(measure.of(end), decimals)))].join(' to ');
}

export function basisOf({ basis, low, standardError }: BidRow): string {
  return standardError ? `${basis}; ± ${formatNumber(standardError, decimalsFor(Math.abs(low)))}` : basis;
}

/** For reading: a range is one cell. */
export function bidColumns(bid: Bid, units: Units): Column<BidRow>[] {
  return [
    { label: 'Basis', value: (row) => row.label },
    ...measures(bid, units).map((measure) => ({
      label: measure.label,
      unit: measure.unit,
      value: rangeText(bid, measure),
    })),
  ];
}

/** For a file: each end of a range is a number. */
export function bidFileColumns(bid: Bid, units: Units): Column<BidRow>[] {
  return [
    { label: 'Basis', value: (row) => row.label },
    ...measures(bid, units).flatMap(({ label, unit, of }) =>
      (['low', 'high'] as const).map((end) => ({
        label: `${label}, ${end}`,
        unit,
        value: (row: BidRow) => of(row[end]),
      })),
    ),
    { label: 'Rests on', value: basisOf },
  ];
}

export function bidChart(bid: Bid, units: Units, palette: Palette): EChartsOption {
  const { rows, fee, size } = bid;
  const [blue, , green] = palette.series;
  const ends = (end: 'low' | 'high'): number[] => rows.map((row) => row[end] / size);
  const spans = rows.map(({ key, low, high }) => ({
    value: (high - low) / size,
    itemStyle: { color: key === 'paid' ? green : blue },
  }));
  // The names run downward, so the rule starts at the top.
  const feeRule = marker({ xAxis: fee / size }, 'Fee', palette);
  const stacked = { stackStrategy: 'all', barMaxWidth: 14 } as const;
  return {
    grid: { top: 22 },
    xAxis: { ...numberAxis(`${units.price}, before the fee`), splitLine: { show: true }, scale: false, splitNumber: 4 },
    yAxis: { ...nameAxis(rows.map(({ label }) => label)), axisLine: { onZero: false } },
    tooltip: tooltip(({ dataIndex }) => ({
      title: rows[dataIndex].label,
      rows: measures(bid, units).map((each) => ({
        label: `${each.label}, ${each.unit}`,
        value: rangeText(bid, each)(rows[dataIndex]),
      })),
    })),
    series: [
      { ...bars('From', ends('low'), 'transparent', 'range'), ...stacked },
      { ...bars('Range', spans, blue, 'range'), ...stacked, barMinHeight: 4 },
      // The point is unseen: it stretches the axis to the fee's rule.
      ...(fee === 0
        ? []
        : [
            {
              type: 'scatter' as const,
              symbolSize: 0,
              data: [fee / size],
              markLine: { ...feeRule, label: { ...feeRule?.label, position: 'start' as const } },
            },
          ]),
    ],
  };
}
