import { unitsOf, namedShock } from '../case/wording';
import type { Market } from '../case/schema';
import type { DialName, ScenarioBody, ScenarioUnits, Shocks } from './schema';

/** Differs from any real pair, so that it shows which shocks have a unit at all. */
const UNKNOWN: ScenarioUnits = { currency: '?', unit: '?' };
const NOT_DIALS = ['gaussian', 'outage', 'valuationDate'];

export function scenarioUnits(market: Pick<Market, 'currency' | 'unit'>): ScenarioUnits {
  const { money, volume } = unitsOf(market);
  return { currency: money, unit: volume };
}

/** A shift of single months is counted as a parallel shift is, and nothing is nothing in any unit. */
function dialsSet({ months = [], ...others }: Shocks): DialName[] {
  const names = Object.entries(others).flatMap(([name, setting]) =>
    setting && !NOT_DIALS.includes(name) ? [name] : [],
  );
  return [...(names as DialName[]), ...(months.some(({ shift }) => shift) ? ['priceShift' as const] : [])];
}

/** Why a saved scenario cannot apply to a market: its amounts of money or gas are in other units, or in unknown ones. */
export function unitProblem(
  { shocks, units }: ScenarioBody,
  market: Pick<Market, 'currency' | 'unit'>,
): string | undefined {
  const unitIn = (name: DialName, labels: typeof market): string =>
    namedShock(name, { market: { ...labels, curve: {} } }).unit;
  const clash = dialsSet(shocks).find((name) => unitIn(name, units ?? UNKNOWN) !== unitIn(name, market));
  if (!clash) return undefined;
  return units
    ? `The scenario is in ${unitIn(clash, units)}, but this contract is in ${unitIn(clash, market)}, so it is not applied.`
    : 'The scenario was saved without its currency and unit, so it is not applied until they are confirmed on the What-if screen.';
}
