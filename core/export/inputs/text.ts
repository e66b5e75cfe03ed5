import { figure } from '../../case/problem';
import { FACTOR_LABELS, METHOD_LABELS } from '../labels';
import { NO_FIGURE } from '../numbers';

const CHOICES = new Map<unknown, string>(
  Object.entries({
    ...METHOD_LABELS,
    ...FACTOR_LABELS,
    storage: 'Storage',
    swing: 'Swing',
    asian: 'Asian option',
    call: 'Call',
    put: 'Put',
    step: 'Step',
    linear: 'Linear',
    smooth: 'Smooth',
  }),
);

/** An input of a case, with a choice such as `lsmc` named as the forms name it. */
export function inputValue<Value>(value: Value): Value | string {
  return CHOICES.get(value) ?? value;
}

/** An input of a case with its unit, to all the digits that were typed. */
export function inputText(value: number | string | undefined, unit: string): string {
  if (typeof value !== 'number') return inputValue(value) ?? NO_FIGURE;
  return `${figure(value).replace(/^-/, '−')}${unit === '%' ? '' : ' '}${unit}`.trim();
}
