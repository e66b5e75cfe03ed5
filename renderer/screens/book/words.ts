import type { Case } from '../../../core/case/schema';
import type { Position } from '../../../core/desk/position';
import { wordsFor } from '../../ui/contract-types';
import { unitsOf } from '../../ui/format/labels';
import { formatVolume } from '../../ui/format/numbers';

/** "Inject", "Take" or "Hold", for a volume as the ledger signs it. */
export function moveVerb({ contract }: Case, volume: number): string {
  const { inward, outward, still } = wordsFor(contract.type).flows ?? {};
  if (volume === 0) return still ?? '';
  return (volume > 0 && inward ? inward : outward)?.verb ?? '';
}

/** Today's move, or why there is none. */
export function nominationText(held: Case, { nomination, finished }: Position): string {
  if (nomination) {
    const { volume } = nomination;
    const amount = volume === 0 ? '' : ` ${formatVolume(Math.abs(volume))} ${unitsOf(held.market).volume}`;
    return moveVerb(held, volume) + amount;
  }
  if (finished) return 'Finished';
  return held.valuationDate < held.contract.firstDay ? `Starts ${held.contract.firstDay}` : 'Nothing to nominate';
}

/** Each remark once, after the contracts that it is about. */
export function byRemark(remarks: { name: string; remark: string }[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, remark } of remarks) names.set(remark, [...(names.get(remark) ?? []), name]);
  return [...names].map(
    ([remark, all]) => `${all.length > 3 ? `${all[0]} and ${all.length - 1} others` : all.join(', ')}: ${remark}`,
  );
}
