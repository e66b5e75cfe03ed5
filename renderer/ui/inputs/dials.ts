import type { Case } from '../../../core/case/schema';
import { namedShock, settingText, type NamedShock } from '../../../core/case/wording';
import { dialsOf as rangesOf, type DialRange } from '../../../core/scenarios/dials';
import type { DialName, Shocks } from '../../../core/scenarios/schema';

export type DialGroup = 'Market' | 'Model' | 'Contract';

/** A one-number shock as a slider shows it. */
export interface Dial extends DialRange, NamedShock {
  group: DialGroup;
  hint: string;
}

const HINTS: Record<DialName, [DialGroup, string]> = {
  priceShift: ['Market', 'Added to every forward price.'],
  pricePercent: ['Market', 'Scales every forward price, and so the spreads.'],
  spreadShift: ['Market', 'October to March rises by half of this; April to September falls by half.'],
  interestRateShift: ['Market', 'Added to every zero rate.'],
  volatilityPercent: ['Model', 'Scales the size of all price moves (σ and θ together).'],
  meanReversionPercent: ['Model', 'Scales how fast prices return to the curve (every k).'],
  tailWeightPercent: ['Model', 'Makes price jumps rarer and larger (every ν), with the same volatility.'],
  skewShift: ['Model', 'Tilts price jumps up or down (added to every θ), with the same volatility.'],
  capacityPercent: [
    'Contract',
    'Scales the capacity, the ratchets’ stocks and all limits. The rates and the opening stock stay.',
  ],
  injectionRatePercent: ['Contract', 'Scales the rate at every ratchet level.'],
  withdrawalRatePercent: ['Contract', 'Scales the rate at every ratchet level.'],
  costPercent: ['Contract', 'Scales injection, withdrawal, holding and idle costs, and fuel.'],
  costShift: ['Contract', 'Added to the injection cost and to the withdrawal cost.'],
  inventory: ['Contract', 'In store on the later of the first day and the valuation date.'],
  dailyMaxPercent: ['Contract', 'Scales the most that can be taken on a day. The totals stay.'],
  totalMinPercent: ['Contract', 'Scales the least that must be taken over the term, and in each period.'],
  totalMaxPercent: ['Contract', 'Scales the most that can be taken over the term, and in each period.'],
  taken: ['Contract', 'What was taken before the valuation date.'],
  strikeShift: ['Contract', 'Added to the strike on every day.'],
};

export function dialsOf(base: Case): Record<DialName, Dial> {
  const dials = Object.values(rangesOf(base)).map((range): [DialName, Dial] => {
    const [group, hint] = HINTS[range.name];
    const named = namedShock(range.name, base);
    const label = range.name === 'capacityPercent' ? `${named.label}, with its limits` : named.label;
    return [range.name, { ...range, ...named, label, group, hint }];
  });
  return Object.fromEntries(dials) as Record<DialName, Dial>;
}

/** One phrase for each shock that is set, like `Volatility +20%`. */
export function describeShocks(base: Case, shocks: Shocks): string[] {
  const dials = dialsOf(base);
  const { months = [], outage, valuationDate } = shocks;
  const stopped = { both: 'Outage', injection: 'No injection', withdrawal: 'No withdrawal' }[outage?.stops ?? 'both'];
  return [
    ...Object.values(dials).flatMap((dial) => {
      const value = shocks[dial.name] ?? dial.neutral;
      return value === dial.neutral ? [] : [`${dial.label} ${settingText(dial, value)}`];
    }),
    ...months.map(({ month, shift }) => `${month} price ${settingText(dials.priceShift, shift)}`),
    ...(shocks.gaussian ? ['Gaussian of the same variance'] : []),
    ...(outage ? [`${stopped} ${outage.firstDay} to ${outage.lastDay}`] : []),
    ...(valuationDate ? [`Valued on ${valuationDate}`] : []),
  ];
}
