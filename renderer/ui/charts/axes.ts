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
const MONTH_LABEL_PIXELS = 50;
/** What the vertical axis and the margins take of a chart's width. */
const MARGIN_PIXELS = 80;
const DAY_AXIS = 'days';

/** A horizontal axis of consecutive days. */
export function dayAxis(days: IsoDay[]): XAXisComponentOption & { type: 'category' } {
  return { id: DAY_AXIS, type: 'category', data: days, boundaryGap: false, axisLine: { onZero: false } };
}

/** Labels a `dayAxis` at evenly spaced starts of months, as many as a chart of this width has room for. */
export function withMonthLabels(axis: XAXisComponentOption, width: number): XAXisComponentOption {
  const days = axis.id === DAY_AXIS && 'data' in axis ? (axis.data?.length ?? 0) : 0;
  if (days <= DAYS_LABELLED_SINGLY) return axis;
  const room = (width - MARGIN_PIXELS) / MONTH_LABEL_PIXELS;
  const stride = MONTH_STRIDES.find((months) => days / 30.5 / months <= room) ?? 120;
  const interval = (_index: number, day: IsoDay): boolean =>
    day.endsWith('-01') && (Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7)) - 1) % stride === 0;
  const formatter = stride < 12 ? formatMonth : (day: IsoDay): string => day.slice(0, 4);
  const axisLabel = { interval, formatter, hideOverlap: false };
  return { ...axis, type: 'category', axisTick: { show: true, interval }, axisLabel } as XAXisComponentOption;
}
