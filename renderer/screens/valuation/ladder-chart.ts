import type { EChartsOption } from 'echarts';
import type { FlowValuation } from '../../../core/engines/results';
import type { Palette } from '../../stores/theme';
import { numberAxis, valueAxis } from '../../ui/charts/axes';
import { line, marker } from '../../ui/charts/series';
import type { FlowWords } from '../../../core/export/contract-words';
import { unitsOf } from '../../ui/format/labels';

/** The chart shows this share of the price on either side of the outermost switch. */
const MARGIN = 0.05;

export function ladderChart(result: FlowValuation, { inward }: FlowWords, palette: Palette): EChartsOption {
  const { ladder, spot } = result.today;
  const units = unitsOf(result);
  const prices = [spot, ...ladder.slice(1).map(({ fromPrice }) => fromPrice)];
  const margin = MARGIN * Math.abs(spot) || 1;
  const [low, high] = [Math.min(...prices) - margin, Math.max(...prices) + margin];
  const steps = [...ladder, { ...ladder[ladder.length - 1], fromPrice: high }].map(({ fromPrice, volume }, at) => [
    at === 0 ? low : fromPrice,
    inward ? volume : -volume,
  ]);
  return {
    xAxis: { ...numberAxis(`Spot price, ${units.price}`), splitNumber: 3 },
    yAxis: { ...valueAxis(inward ? `${units.volume} (+ in, − out)` : units.volume, true), splitNumber: 2 },
    series: [
      { ...line('Move', steps, palette.series[0]), step: 'end', markLine: marker({ xAxis: spot }, 'Curve', palette) },
    ],
  };
}
