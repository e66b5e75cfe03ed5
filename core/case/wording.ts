import { figure } from './problem';
import { DEFAULTS, type Market } from './schema';

/** What a case counts in. */
export interface Units {
  money: string;
  volume: string;
  price: string;
}

/** From a market or a valuation. */
export function unitsOf(labels: Pick<Market, 'currency' | 'unit'> | undefined): Units {
  const money = labels?.currency ?? DEFAULTS.currency;
  const volume = labels?.unit ?? DEFAULTS.unit;
  return { money, volume, price: `${money}/${volume}` };
}

/** What messages, the command line and the screens all call each one-number shock, and what it is counted in. */
const SHOCKS = {
  priceShift: ['Parallel shift', 'price'],
  pricePercent: ['Price level', '%'],
  spreadShift: ['Winter-summer spread', 'price'],
  interestRateShift: ['Interest rate', '% pts'],
  volatilityPercent: ['Volatility', '%'],
  meanReversionPercent: ['Mean reversion', '%'],
  tailWeightPercent: ['Tail weight', '%'],
  skewShift: ['Skew', 'θ'],
  capacityPercent: ['Capacity', '%'],
  injectionRatePercent: ['Injection rate', '%'],
  withdrawalRatePercent: ['Withdrawal rate', '%'],
  costPercent: ['Costs and fuel', '%'],
  costShift: ['Extra cost', 'price'],
  inventory: ['Opening stock', 'volume'],
  dailyMaxPercent: ['Daily maximum', '%'],
  totalMinPercent: ['Total minimum', '%'],
  totalMaxPercent: ['Total maximum', '%'],
  taken: ['Total taken', 'volume'],
  strikeShift: ['Strike', 'price'],
} as const;

export interface NamedShock {
  name: keyof typeof SHOCKS;
  label: string;
  unit: string;
  /** A number is shown multiplied by this: 100 for a rate shown in percent. */
  shownTimes: number;
}

export function namedShock(name: NamedShock['name'], { market }: { market: Market }): NamedShock {
  const [label, counted] = SHOCKS[name];
  const unit = counted === 'price' || counted === 'volume' ? unitsOf(market)[counted] : counted;
  return { name, label, unit, shownTimes: counted === '% pts' ? 100 : 1 };
}

function signed(value: number): string {
  return `${value > 0 ? '+' : value < 0 ? '−' : ''}${figure(Math.abs(value))}`;
}

/** Like `+20%` or `300,000 MWh`. */
export function settingText({ name, unit, shownTimes }: NamedShock, value: number): string {
  const shown = value * shownTimes;
  if (SHOCKS[name][1] === 'volume') return `${figure(shown)} ${unit}`;
  if (name === 'skewShift') return signed(shown);
  return `${signed(shown)}${unit.startsWith('%') ? '' : ' '}${unit}`;
}
