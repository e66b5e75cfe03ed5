import { figure } from '../../core/case/problem';
import { NO_FIGURE } from './numbers';

/** An input of a case with its unit, to all the digits that were typed. */
export function inputText(value: number | string | undefined, unit: string): string {
  if (typeof value !== 'number') return value ?? NO_FIGURE;
  return `${figure(value).replace(/^-/, '−')}${unit === '%' ? '' : ' '}${unit}`.trim();
}
