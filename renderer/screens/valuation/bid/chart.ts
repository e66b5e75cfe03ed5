import type { EChartsOption } from 'echarts';
import { TOO_FEW_YEARS, type Bid } from '../../../../core/backtest/bid/types';
import { bidColumns, measuresOf } from '../../../../core/export/bid-tables';
import type { Palette } from '../../../stores/theme';
import { numberAxis } from '../../../ui/charts/axes';
import { bars, nameAxis } from '../../../ui/charts/bars';
import { marker } from '../../../ui/charts/series';
import { tooltip } from '../../../ui/charts/tooltip';

/** Each figure or range of the table, per unit, against the fee. */
export function bidChart(bid: Bid, palette: Palette): EChartsOption {
  const { rows, fee, size } = bid;
  const [blue, , green] = palette.series;
  const spans = rows.map(({ key, low, high }) => ({
    value: (high - low) / size,
    itemStyle: { color: key === 'byShare' || key === 'byAmount' ? green : blue },
  }));
  const starts = rows.map(({ low }) => low / size);
  // The names run downward, so the rule starts at the top.
  const feeRule = marker({ xAxis: fee / size }, 'Fee', palette);
  // The point is unseen: it stretches the axis to the fee's rule.
  const feePoint = {
    type: 'scatter' as const,
    symbolSize: 0,
    data: [fee / size],
    markLine: {
      ...feeRule,
      label: {
        ...feeRule?.label,
        position: 'start' as const,
        align: 'center' as const,
        verticalAlign: 'bottom' as const,
        offset: [0, -4],
      },
    },
  };
  const stacked = { stackStrategy: 'all', barMaxWidth: 14 } as const;
  const unit = measuresOf(bid)[1].unit;
  return {
    grid: { top: 22 },
    xAxis: { ...numberAxis(`${unit}, before the fee`), splitLine: { show: true }, scale: false, splitNumber: 4 },
    yAxis: {
      ...nameAxis(
        rows.map(({ label }) => label.replace(TOO_FEW_YEARS, '')),
        165,
      ),
      axisLine: { onZero: false },
    },
    tooltip: tooltip(({ dataIndex }) => ({
      title: rows[dataIndex].label,
      rows: bidColumns(bid)
        .slice(1)
        .map((column) => ({ label: `${column.label}, ${column.unit}`, value: String(column.value(rows[dataIndex])) })),
    })),
    series: [
      { ...bars('From', starts, 'transparent', 'range'), ...stacked },
      { ...bars('Range', spans, blue, 'range'), ...stacked, barMinHeight: 4 },
      ...(fee === 0 ? [] : [feePoint]),
    ],
  };
}
