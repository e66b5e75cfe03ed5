import { reactive } from 'vue';
import type { IsoDay } from '../../../core/case/days';
import type { Nomination } from '../../../core/desk/close/nominations';
import type { ContractClose } from '../../../core/desk/close/report';
import { wordsFor } from '../../../core/export/contract-words';

/** Gas days in a row with one volume and one price, as the user may change them. */
export interface NominationLine {
  dates: IsoDay[];
  /** The sign of a flow in the ledger, or 0 for none. */
  direction: number;
  /** For each day. */
  size: number | undefined;
  /** Without one, the flow takes its gas day's spot price. */
  price: number | undefined;
}

export interface NewFlow {
  contractId: number;
  date: IsoDay;
  volume: number;
  price?: number;
}

/** "Inject", "Withdraw" and "Hold", or "Take" and "Take nothing". */
export function directionsOf({ type }: Pick<ContractClose, 'type'>): { value: number; label: string }[] {
  const words = wordsFor(type).flows;
  if (!words) return [];
  const verbs = words.inward ? [words.inward.verb, words.outward.verb] : [words.outward.verb];
  return [...verbs.map((label, at) => ({ value: at === 0 ? 1 : -1, label })), { value: 0, label: words.still }];
}

export function verbOf(contract: Pick<ContractClose, 'type'>, volume: number): string {
  return directionsOf(contract).find(({ value }) => value === Math.sign(volume))?.label ?? '';
}

export function linesOf(flows: Nomination[], dayByDay = false): NominationLine[] {
  const lines: NominationLine[] = [];
  flows.forEach(({ date, volume, price }, at) => {
    const last = !dayByDay && flows[at - 1]?.volume === volume ? lines.at(-1) : undefined;
    if (last && (last.price === price || volume === 0)) {
      last.dates.push(date);
      // Idle days share a line whatever their prices. If the user gives them a volume, each takes its own price.
      if (last.price !== price) last.price = undefined;
    } else {
      lines.push({ dates: [date], direction: Math.sign(volume) + 0, size: Math.abs(volume) || undefined, price });
    }
  });
  return lines;
}

export function isComplete({ direction, size = NaN, price = 0 }: NominationLine): boolean {
  return direction === 0 || (size >= 0 && Number.isFinite(price));
}

export function flowsIn(contractId: number, lines: NominationLine[]): NewFlow[] {
  return lines.flatMap(({ dates, direction, size = 0, price }) =>
    dates.map((date) =>
      direction ? { contractId, date, volume: direction * size, price } : { contractId, date, volume: 0 },
    ),
  );
}

/** Lines to edit. What the user has typed stays for as long as the advice that it changes. */
export function useDraftLines(): (contractId: number, flows: Nomination[], dayByDay?: boolean) => NominationLine[] {
  const drafts = new Map<number, { advice: string; lines: NominationLine[] }>();
  return (contractId, flows, dayByDay) => {
    const advice = JSON.stringify([flows, dayByDay]);
    const known = drafts.get(contractId);
    if (known?.advice === advice) return known.lines;
    const lines = reactive(linesOf(flows, dayByDay));
    drafts.set(contractId, { advice, lines });
    return lines;
  };
}
