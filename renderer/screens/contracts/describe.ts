import { isIsoDay } from '../../../core/case/days';
import type { Contract } from '../../../core/case/schema';
import { formatMonth } from '../../ui/format/dates';
import type { Units } from '../../ui/format/labels';
import { formatNumber, formatPrice, formatVolume } from '../../ui/format/numbers';

/** For a list: "Storage · Apr 27 to Mar 28". */
export function outlineContract(contract: Contract): string {
  const kind = contract.type === 'storage' ? 'Storage' : `Asian ${contract.right}`;
  const span = [contract.firstDay, contract.lastDay];
  return span.every(isIsoDay) ? `${kind} · ${span.map(formatMonth).join(' to ')}` : kind;
}

export function describeContract(contract: Contract, units: Units): string {
  const size =
    contract.type === 'storage'
      ? `Storage of ${formatVolume(contract.capacity)} ${units.volume}`
      : `Asian ${contract.right} struck at ${formatPrice(contract.strike)} ${units.price}`;
  return `${size}, from ${contract.firstDay} to ${contract.lastDay}`;
}

/** "None", "1 limit", "2 limits". */
export function countOf(count: number | undefined, noun: string): string {
  return count ? `${formatNumber(count, 0)} ${noun}${count === 1 ? '' : 's'}` : 'None';
}
