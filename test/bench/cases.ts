import { toDay, toIso } from '../../core/case/days';
import { example } from '../support/engine';

export const churn = (engine) => ({ ...example('fast-churn'), engine });

/** The example with its curve's last price held for a longer term. */
export function lengthened(name: string, days: number, engine) {
  const valued = example(name);
  const lastDay = toIso(toDay(valued.contract.firstDay) + days - 1);
  Object.assign(valued.market.curve.quotes.at(-1), { lastDay });
  return { ...valued, contract: { ...valued.contract, lastDay }, engine };
}
