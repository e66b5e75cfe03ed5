import type { EChartsOption } from 'echarts';
import type { Palette } from '../../stores/theme';

export interface Chart {
  title: string;
  description?: string;
  /** Undefined where there is nothing to draw, and `empty` then says why. */
  option(palette: Palette): EChartsOption | undefined;
  empty?: string;
}
