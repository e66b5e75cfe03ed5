import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { IsoDay } from '../../../core/case/days';
import { formatMonth } from '../format/dates';
import { formatCompact } from '../format/numbers';

const VERTICAL = {
  nameGap: 12,
  nameTextStyle: { align: 'left' },
  axisLine: { show: false, onZero: false },
  axisTick: { show: false },
  axisLabel: { formatter: formatCompact },
} as const;

/** A vertical axis with its unit on top. It starts from zero only if asked. */
export function valueAxis(unit: string, fromZero = false): YAXisComponentOption & { type: 'value' } {
  return { ...VERTICAL, type: 'value', name: unit, scale: !fromZero, splitNumber: 4 };
}

export function logAxis(unit: string, min: number): YAXisComponentOption {
  return { ...VERTICAL, type: 'log', name: unit, min };
}

/** A horizontal axis of numbers with its title underneath. */
export function numberAxis(title: string): XAXisComponentOption & { type: 'value' } {
  return {
    type: 'value',
    name: title,
    nameLocation: 'middle',
    nameGap: 24,
    scale: true,
    splitLine: { show: false },
    axisLine: { onZero: false },
    axisLabel: { formatter: formatCompact },
  };
}

const DAYS_LABELLED_SINGLY = 75;
const MONTH_STRIDES = [1, 2, 3, 6, 12, 24, 60];
const MOST_LABELS = 13;

/** A horizontal axis of consecutive days, labelled at the starts of months unless there are too few. */
export function dayAxis(days: IsoDay[]): XAXisComponentOption & { type: 'category' } {
  const axis = { type: 'category' as const, data: days, boundaryGap: false, axisLine: { onZero: false } };
  if (days.length <= DAYS_LABELLED_SINGLY) return axis;
  const stride = MONTH_STRIDES.find((months) => days.length / 30.5 / months <= MOST_LABELS) ?? 120;
  const interval = (_index: number, day: IsoDay): boolean =>
    day.endsWith('-01') && (Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7)) - 1) % stride === 0;
  return { ...axis, axisTick: { show: true, interval }, axisLabel: { interval, formatter: formatMonth } };
}
