import type { FlowValuation, NextMove, Rung, Triggers } from '../../engines/results';
import type { FlowWords } from '../contract-words';
import { unitsOf } from '../../case/wording';
import { formatNumber, formatVolume, priceDecimals } from '../numbers';
import type { Table } from './view';

export function moveVerb(action: NextMove['action'], { inward, outward, still }: FlowWords): string {
  return { inject: inward?.verb ?? still, hold: still, withdraw: outward.verb }[action];
}

/** The triggers that this type of contract has. */
export function triggerLines({ inward, outward }: FlowWords): { key: keyof Triggers; name: string }[] {
  const selling = { key: 'withdrawAbove' as const, name: `${outward.verb} above` };
  return inward ? [{ key: 'injectBelow', name: `${inward.verb} below` }, selling] : [selling];
}

export interface LadderRow extends Rung {
  toPrice?: number;
  /** The curve's own price falls on this rung. */
  current: boolean;
}

/** Undefined for a run stored by the first release. */
export function ladderTable(result: FlowValuation, words: FlowWords): Table<LadderRow> | undefined {
  const { ladder = [], spot } = result.today;
  if (ladder.length === 0) return undefined;
  const units = unitsOf(result);
  const actionOf = ({ volume }: Rung): NextMove['action'] => (volume > 0 ? 'inject' : volume < 0 ? 'withdraw' : 'hold');
  const format = (price: number): string => formatNumber(price, priceDecimals(spot));
  const current = ladder.findLastIndex(({ fromPrice }) => fromPrice <= spot);
  return {
    title: 'Nomination ladder',
    columns: [
      { label: 'Spot from', unit: units.price, value: (rung) => rung.fromPrice, format },
      { label: 'Up to', unit: units.price, value: (rung) => rung.toPrice, format },
      { label: 'Move', value: (rung) => moveVerb(actionOf(rung), words) },
      { label: 'Volume', unit: units.volume, value: (rung) => Math.abs(rung.volume), format: formatVolume },
    ],
    rows: ladder.map((rung, at) => ({ ...rung, toPrice: ladder[at + 1]?.fromPrice, current: at === current })),
  };
}
