import { isIsoDay, type IsoDay } from '../../../../core/case/days';
import { inputError, tidy } from '../../../../core/case/problem';
import type { Deal, DealEntry, Settlement } from '../../../../core/desk/blotter/entries';
import { lotVolume, type Lot } from '../../../../core/market/conventions/lots';
import { parsePeriod } from '../../../../core/market/periods';

/** In place of a contract's id. */
export const SEVERAL = 0;

/** A deal as it is typed. */
export interface DealDraft {
  id: string;
  tradeDate: string;
  period: string;
  side: 1 | -1;
  /** Without a sign, in lots or as a volume. */
  size?: number;
  inLots: boolean;
  price?: number;
  settlement: Settlement;
  contractId: number;
  /** By contract, with their signs. They count in place of `side` and `size` for a deal among `SEVERAL`. */
  shares: Record<number, number | undefined>;
}

export function newDraft(tradeDate: IsoDay, contractId: number, lot?: Lot): DealDraft {
  return {
    id: '',
    tradeDate,
    period: '',
    side: 1,
    inLots: lot !== undefined,
    settlement: 'daily',
    contractId,
    shares: {},
  };
}

export function draftOf({ id = '', tradeDate, period, volume, lots, price, settlement, parts }: Deal): DealDraft {
  const inLots = Number.isInteger(lots);
  return {
    ...{ id, tradeDate, period, price, settlement, inLots },
    side: volume < 0 ? -1 : 1,
    size: Math.abs(inLots ? (lots ?? 0) : volume),
    contractId: parts.length > 1 ? SEVERAL : parts[0].contractId,
    shares: Object.fromEntries(parts.map((part) => [part.contractId, part.volume])),
  };
}

/** What one lot of the typed period delivers. */
export function lotOf({ period }: DealDraft, lot?: Lot): number | undefined {
  const days = parsePeriod(period);
  return days && lot && lotVolume(lot, days);
}

export function partsOf(draft: DealDraft, lot?: Lot): DealEntry['parts'] {
  const { contractId, shares, side, size = NaN, inLots } = draft;
  if (contractId !== SEVERAL)
    return [{ contractId, volume: tidy(side * size * (inLots ? (lotOf(draft, lot) ?? NaN) : 1)) }];
  return Object.entries(shares).flatMap(([id, volume]) =>
    volume === undefined ? [] : [{ contractId: Number(id), volume }],
  );
}

/** Throws, naming the field, while something is missing. The workspace checks the rest. */
export function entryOf(draft: DealDraft, lot?: Lot): DealEntry {
  const { id, tradeDate, period, price = NaN, settlement, size = NaN } = draft;
  const parts = partsOf(draft, lot);
  if (!isIsoDay(tradeDate)) throw inputError('Give the day on which it was dealt.', 'tradeDate');
  if (!parsePeriod(period))
    throw inputError('Write it like Jan 28, Q1 28, Winter 27 or 2027-04-12 to 2027-04-30.', 'period');
  if (draft.contractId !== SEVERAL && !(size > 0))
    throw inputError('Give a size above 0. The side gives the sign.', 'volume');
  if (parts.length === 0 || parts.some(({ volume }) => Number.isNaN(volume)))
    throw inputError('Give each contract’s volume as a number.');
  if (Number.isNaN(price)) throw inputError('Give the price that was dealt.', 'price');
  return { id, tradeDate, period, price, settlement, parts };
}
