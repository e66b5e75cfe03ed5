import { tidy } from '../case/problem';
import type { Case } from '../case/schema';
import { flowsOf, sizeOf } from '../contracts/contract-types';
import { ledgerStateOf } from '../contracts/ledger';
import { shockableOf } from './contract-types';
import type { DialName } from './schema';

/** A one-number shock, sized for one base case. All its numbers are in the shock's own units. */
export interface DialRange {
  name: DialName;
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
  /** False for the volume that a contract opens with: more of it is free gas, and its bar would dwarf a tornado. */
  isRisk: boolean;
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundSize(size: number): number {
  const power = Math.floor(Math.log10(size));
  const lead = size / 10 ** power;
  return Number(`${lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10}e${power}`);
}

type Sizes = Omit<DialRange, 'name' | 'applies' | 'isRisk'>;

function around(reach: number, swing: number): Sizes {
  return { neutral: 0, min: -reach, max: reach, step: tidy(reach / 100), swing };
}

function percent(min: number, max: number, swing: number): Sizes {
  return { ...around(100, swing), min, max };
}

export function dialsOf(base: Case): Record<DialName, DialRange> {
  const { contract, market, model } = base;
  const quotes = market.curve.quotes ?? [];
  const level = quotes.reduce((sum, quote) => sum + Math.abs(quote.price), 0) / quotes.length || 10;
  const price = (reach: number, swing: number): Sizes => around(roundSize(level * reach), roundSize(level * swing));
  const reverts = model.factors.some((factor) => 'k' in factor && factor.k > 0);
  const hasTails = model.factors.some((factor) => factor.type !== 'gaussian');
  const size = sizeOf(contract);
  const stock = base.ledger ? ledgerStateOf(base).stock : flowsOf(contract)?.stock;
  const { dials: offeredBy, stockDial } = shockableOf(contract.type);
  const offered = offeredBy(contract);

  const dial = (name: DialName, sizes: Sizes, applies = true): DialRange => ({
    name,
    applies,
    isRisk: name !== stockDial?.name,
    ...sizes,
  });
  const term = (name: DialName, sizes: Sizes): DialRange => dial(name, { ...sizes, ...offered[name] }, name in offered);
  const total = { ...around(size, tidy(size / 10)), min: 0, neutral: stock ?? 0 };
  const dials = [
    dial('priceShift', price(0.3, 0.05)),
    dial('pricePercent', percent(-50, 50, 10)),
    dial('spreadShift', price(0.2, 0.03)),
    dial('interestRateShift', around(0.05, 0.01)),
    dial('volatilityPercent', percent(-100, 100, 20)),
    dial('meanReversionPercent', percent(-100, 200, 25), reverts),
    dial('tailWeightPercent', percent(-99, 300, 50), hasTails),
    dial('skewShift', around(1, 0.1), hasTails),
    term('capacityPercent', percent(-50, 100, 10)),
    term('injectionRatePercent', percent(-75, 100, 10)),
    term('withdrawalRatePercent', percent(-75, 100, 10)),
    term('costPercent', percent(-100, 200, 20)),
    term('costShift', price(0.03, 0.002)),
    term('inventory', total),
    term('dailyMaxPercent', percent(-50, 100, 10)),
    term('totalMinPercent', percent(-100, 50, 10)),
    term('totalMaxPercent', percent(-50, 50, 10)),
    term('taken', total),
    term('strikeShift', price(0.3, 0.05)),
  ];
  return Object.fromEntries(dials.map((each) => [each.name, each])) as Record<DialName, DialRange>;
}

/** Twice the swing either side of the neutral setting, moved up where the slider does not reach so low. */
export function ladderSpan(dial: DialRange): { from: number; to: number } {
  const from = Math.max(dial.min, tidy(dial.neutral - 2 * dial.swing));
  return { from, to: Math.min(dial.max, tidy(from + 4 * dial.swing)) };
}

export function evenSteps(from: number, to: number, count: number): number[] {
  const last = count - 1;
  return Array.from({ length: count }, (_, at) => tidy((tidy(from * (last - at)) + tidy(to * at)) / last));
}
