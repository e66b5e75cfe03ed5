import { figure } from '../case/problem';
import { DEFAULTS, type Case } from '../case/schema';
import type { DialName, Shocks } from './schema';

export type DialGroup = 'Market' | 'Model' | 'Contract';

/** A one-number shock, sized for one base case. All its numbers are in the shock's own units. */
export interface Dial {
  name: DialName;
  group: DialGroup;
  label: string;
  hint: string;
  unit: string;
  /** A number is shown multiplied by this: 100 for a rate shown in percent. */
  shownTimes: number;
  /** The setting that leaves the case as it is. */
  neutral: number;
  /** The span of a slider. A typed number may lie outside it. */
  min: number;
  max: number;
  step: number;
  /** A plausible move either way, for the tornado. */
  swing: number;
  /** False where the case has nothing for the shock to change. */
  applies: boolean;
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundSize(size: number): number {
  const power = Math.floor(Math.log10(size));
  const lead = size / 10 ** power;
  return Number(`${lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10}e${power}`);
}

/** Without the dust that binary fractions leave. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function dialsOf(base: Case): Record<DialName, Dial> {
  const { contract, market, model } = base;
  const quotes = market.curve.quotes ?? [];
  const level = quotes.reduce((sum, quote) => sum + Math.abs(quote.price), 0) / quotes.length || 10;
  const volumeUnit = market.unit ?? DEFAULTS.unit;
  const priceUnit = `${market.currency ?? DEFAULTS.currency}/${volumeUnit}`;
  const storage = contract.type === 'storage' ? contract : undefined;
  const hasTails = model.factors.some((factor) => factor.type !== 'gaussian');
  const costKeys = [
    'injectionCost',
    'withdrawalCost',
    'injectionFuel',
    'withdrawalFuel',
    'holdingCost',
    'idleCost',
  ] as const;
  const hasCosts = costKeys.some((key) => storage?.[key]);

  type Sizes = Omit<Dial, 'name' | 'group' | 'label' | 'hint' | 'applies'>;
  const around = (unit: string, reach: number, swing: number): Sizes => {
    return { unit, shownTimes: 1, neutral: 0, min: -reach, max: reach, step: tidy(reach / 100), swing };
  };
  const percent = (min: number, max: number, swing: number): Sizes => ({ ...around('%', 100, swing), min, max });
  const price = (reach: number, swing: number): Sizes =>
    around(priceUnit, roundSize(level * reach), roundSize(level * swing));
  const dial = (name: DialName, group: DialGroup, label: string, hint: string, sizes: Sizes, applies = true): Dial => {
    return { name, group, label, hint, applies, ...sizes };
  };
  const capacity = storage?.capacity ?? 1;
  const stock: Sizes = {
    ...around(volumeUnit, capacity, tidy(capacity / 10)),
    min: 0,
    neutral: storage?.inventory ?? 0,
  };
  const leastCost = Math.min(storage?.injectionCost ?? 0, storage?.withdrawalCost ?? 0);
  const isStorage = storage !== undefined;

  const dials = [
    dial('priceShift', 'Market', 'Parallel shift', 'Added to every forward price.', price(0.3, 0.05)),
    dial(
      'pricePercent',
      'Market',
      'Price level',
      'Scales every forward price, and so the spreads.',
      percent(-50, 50, 10),
    ),
    dial(
      'spreadShift',
      'Market',
      'Winter-summer spread',
      'October to March rises by half of this; April to September falls by half.',
      price(0.2, 0.03),
    ),
    dial('interestRateShift', 'Market', 'Interest rate', 'Added to every zero rate.', {
      ...around('% pts', 0.05, 0.01),
      shownTimes: 100,
    }),
    dial(
      'volatilityPercent',
      'Model',
      'Volatility',
      'Scales every factor as a whole: σ and θ together.',
      percent(-100, 100, 20),
    ),
    dial(
      'meanReversionPercent',
      'Model',
      'Mean reversion',
      'Scales every k.',
      percent(-100, 200, 25),
      model.factors.some((factor) => 'k' in factor && factor.k > 0),
    ),
    dial(
      'tailWeightPercent',
      'Model',
      'Tail weight',
      'Scales every ν, with the variance held.',
      percent(-99, 300, 50),
      hasTails,
    ),
    dial('skewShift', 'Model', 'Skew', 'Added to every θ, with the variance held.', around('θ', 1, 0.1), hasTails),
    dial(
      'capacityPercent',
      'Contract',
      'Capacity',
      'Scales the space, with ratchet levels and inventory limits. Rates and stock stay.',
      percent(-50, 100, 10),
      isStorage,
    ),
    dial(
      'injectionRatePercent',
      'Contract',
      'Injection rate',
      'Scales the rate at every ratchet level.',
      percent(-75, 100, 10),
      isStorage,
    ),
    dial(
      'withdrawalRatePercent',
      'Contract',
      'Withdrawal rate',
      'Scales the rate at every ratchet level.',
      percent(-75, 100, 10),
      isStorage,
    ),
    dial(
      'costPercent',
      'Contract',
      'Costs and fuel',
      'Scales injection, withdrawal, holding and idle costs, and fuel.',
      percent(-100, 200, 20),
      hasCosts,
    ),
    dial(
      'costShift',
      'Contract',
      'Extra cost',
      'Added to the injection cost and to the withdrawal cost.',
      { ...price(0.03, 0.002), min: 0 - leastCost },
      isStorage,
    ),
    dial(
      'inventory',
      'Contract',
      'Opening stock',
      'In store on the later of the first day and the valuation date.',
      stock,
      isStorage,
    ),
    dial('strikeShift', 'Contract', 'Strike', 'Added to the strike.', price(0.3, 0.05), !isStorage),
  ];
  return Object.fromEntries(dials.map((each) => [each.name, each])) as Record<DialName, Dial>;
}

function signed(value: number): string {
  return `${value > 0 ? '+' : value < 0 ? '−' : ''}${figure(Math.abs(value))}`;
}

/** Like `+20%` or `300,000 MWh`. */
export function settingText(dial: Dial, value: number): string {
  const shown = value * dial.shownTimes;
  if (dial.name === 'inventory') return `${figure(shown)} ${dial.unit}`;
  if (dial.name === 'skewShift') return signed(shown);
  return `${signed(shown)}${dial.unit.startsWith('%') ? '' : ' '}${dial.unit}`;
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

/** Twice the swing either side of the neutral setting, moved up where the slider does not reach so low. */
export function ladderSpan(dial: Dial): { from: number; to: number } {
  const from = Math.max(dial.min, tidy(dial.neutral - 2 * dial.swing));
  return { from, to: Math.min(dial.max, tidy(from + 4 * dial.swing)) };
}

export function evenSteps(from: number, to: number, count: number): number[] {
  const last = count - 1;
  return Array.from({ length: count }, (_, at) => tidy((tidy(from * (last - at)) + tidy(to * at)) / last));
}
