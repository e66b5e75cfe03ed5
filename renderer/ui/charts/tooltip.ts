import type { TooltipComponentOption } from 'echarts';

export interface TooltipContent {
  title: string;
  rows: { label: string; value: string; colour?: string }[];
}

/** The point under the pointer; along an axis, that of the first series shown. */
export interface HoveredPoint {
  dataIndex: number;
  seriesIndex?: number;
  value: unknown;
}

function element(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** Built from text nodes, so that no name can become markup. */
function render({ title, rows }: TooltipContent): HTMLElement {
  const box = Object.assign(document.createElement('div'), { className: 'chart-tooltip' });
  box.append(element('strong', title));
  for (const { label, value, colour = 'transparent' } of rows) {
    const swatch = element('i', '');
    swatch.style.background = colour;
    box.append(swatch, element('span', label), element('b', value));
  }
  return box;
}

export function tooltip(
  describe: (point: HoveredPoint) => TooltipContent,
  trigger: 'axis' | 'item' = 'axis',
): TooltipComponentOption {
  return { trigger, formatter: (points) => render(describe(Array.isArray(points) ? points[0] : points)) };
}
