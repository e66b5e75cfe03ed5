/** The units in which a ledger file may give a volume: energy, a rate, or lots. */
import { lotVolume } from '../../market/conventions/lots';
import type { Period } from '../../market/periods';
import { unitNamed, unitsPer } from '../../market/units';
import type { LedgerTarget } from './types';

export interface VolumeUnit {
  /** Absent for lots. */
  unit?: string;
  per?: 'hour' | 'day' | 'month';
}

const PER = { hour: /^(?:h|hr|hour)$/, day: /^(?:d|day|tag|j)$/, month: /^(?:mo|mth|month)$/ };
/** They are known so that they are refused, and not passed over as if the file gave no unit. */
const CUBIC = /^(?:[ns]?m[3³]|[mb]cm|scm|mscm|m?mcf|bcf)$/;

/** Reads `MWh`, `kWh/h`, `MW`, `therms per day` and `lots`. `own` is the contract's unit, which may be any word. */
export function volumeUnitNamed(text: string, own = ''): VolumeUnit | undefined {
  const plain = text.toLowerCase().replace(/^[\s([]+|[\s)\]]+$/g, '');
  if (/^(?:lots?|contracts)$/.test(plain)) return {};
  if (/^[kmg]w$/.test(plain)) return { unit: unitNamed(`${plain}h`), per: 'hour' };
  const [energy, time, ...rest] = plain.split(/ ?\/ ?| per | a /);
  const unit =
    unitNamed(energy) ?? (energy !== '' && (energy === own.toLowerCase() || CUBIC.test(energy)) ? energy : undefined);
  const per = (['hour', 'day', 'month'] as const).find((each) => PER[each].test(time));
  return unit && rest.length === 0 && (per || time === undefined) ? { unit, per } : undefined;
}

/** The unit among the words of a heading or a title. One that follows a currency is a price's. */
export function volumeUnitIn(text: string, own = ''): VolumeUnit | undefined {
  const spaced = text
    .slice(0, 300)
    .replace(/(?<=[a-z]{3})(?=[A-Z]|kWh?\b)/g, ' ')
    .replace(/_/g, ' ')
    .replace(/\b([kmg]|mm) (?=wh\b|btu\b)/gi, '$1')
    .replace(/ ?\/ ?| per /gi, '/');
  const found = (spaced.match(/[\p{L}\d³€$£/]+/gu) ?? []).flatMap((word) => volumeUnitNamed(word, own) ?? []);
  const unit = found.find((each) => each.unit) ?? found.at(0);
  const per = /\bdaily\b|\/day\b/i.test(spaced) ? 'day' : /\bhourly\b|\/hour\b/i.test(spaced) ? 'hour' : undefined;
  return unit?.unit ? { unit: unit.unit, per: unit.per ?? per } : unit;
}

export function describeUnit({ unit = 'lots', per }: VolumeUnit): string {
  if (per === 'hour' && /^[kMG]Wh$/.test(unit)) return unit.slice(0, 2);
  return per ? `${unit}/${per}` : unit;
}

/** What one of the unit comes to over the days, or over `hours` of one day. Undefined if nothing converts it. */
export function sizeOfUnit(
  { unit, per }: VolumeUnit,
  target: LedgerTarget,
  days: Period,
  hours?: number,
): number | undefined {
  const { lot } = target.conventions;
  if (!unit) return lot && hours === undefined ? lotVolume(lot, days) : undefined;
  const size = unitsPer(unit, target.unit);
  if (size === undefined || !per) return size;
  if (hours !== undefined) return per === 'month' ? undefined : (size * hours) / (per === 'day' ? 24 : 1);
  return lotVolume({ size, per: per === 'month' ? 'lot' : per }, days);
}
