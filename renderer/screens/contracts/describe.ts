import { isIsoDay } from '../../../core/case/days';
import { counted } from '../../../core/case/problem';
import type { Contract } from '../../../core/case/schema';
import type { Units } from '../../../core/case/wording';
import { formatMonth } from '../../ui/format/dates';
import { writerOf } from '../../../core/export/inputs/terms';

/** For a list: "Storage · Apr ’27–Mar ’28". Without the apostrophes, an American reads days. */
export function outlineContract(contract: Contract): string {
  const kind = writerOf(contract.type).kind(contract);
  const span = [contract.firstDay, contract.lastDay];
  return span.every(isIsoDay) ? `${kind} · ${span.map((day) => formatMonth(day).replace(' ', ' ’')).join('–')}` : kind;
}

export function describeContract(contract: Contract, units: Units): string {
  const { kind, size } = writerOf(contract.type);
  return `${kind(contract)} ${size(contract, units)}, from ${contract.firstDay} to ${contract.lastDay}`;
}

/** "None", "1 limit", "2 limits". */
export function countOf(count: number | undefined, noun: string): string {
  return count ? counted(count, noun) : 'None';
}
