import type { IsoDay } from '../../../core/case/days';
import type { BookEntry } from '../../stores/book';
import type { Draft } from '../../stores/documents';
import type { MarkedEntry } from './columns';
import type { HubPositions } from './hub-trades';

/** Those whose figures count. A contract that cannot be valued now does not, whatever it was worth before. */
export function markedOf(entries: BookEntry[]): MarkedEntry[] {
  return entries.filter((entry): entry is MarkedEntry => entry.mark !== undefined && !entry.problem);
}

export function latestDateOf(entries: BookEntry[]): IsoDay | undefined {
  return markedOf(entries)
    .map(({ mark }) => mark.case.valuationDate)
    .sort()
    .at(-1);
}

export interface HubView {
  hub: Draft<'hub'>;
  entries: BookEntry[];
  /** Of the contracts that have been valued on the hub's latest date. */
  positions?: HubPositions;
  /** The names of the others. */
  leftOut: string[];
  stale: boolean;
}

export function hubsOf(entries: BookEntry[]): HubView[] {
  return [...new Set(entries.flatMap(({ hub }) => hub ?? []))].map((hub) => {
    const own = entries.filter((entry) => entry.hub === hub);
    const date = latestDateOf(own);
    const counted = markedOf(own).filter(({ mark }) => mark.case.valuationDate === date);
    const members = counted.map(({ contract, mark }) => ({ contract, position: mark.position }));
    return {
      hub,
      entries: own,
      positions: date === undefined ? undefined : { hub, date, members },
      leftOut: own.filter((entry) => !counted.some((each) => each === entry)).map(({ contract }) => contract.name),
      stale: counted.some(({ fresh }) => !fresh),
    };
  });
}
