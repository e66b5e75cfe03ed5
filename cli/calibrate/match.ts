import { matchOptions, points, WHY_OPTIONS_SETTLE_NO_STORAGE, type Match } from '../../core/calibration/options/match';
import { readCase } from '../case-file';
import { aboutFile } from '../files';
import { readVolatilitiesFile } from '../market/volatilities';
import { printResult, table } from '../print';

export interface MatchFlags {
  volatilities: string;
  column?: string;
  json?: boolean;
}

function describeMatch({ months }: Match): string[] {
  return [
    table([
      ['Month', 'Option expires', 'Market', 'Model before', 'Model after', 'Weight'],
      ...months.map(({ month, expiry, implied, before, after, weight }) => [
        month,
        expiry,
        ...[implied, before, after].map((volatility) => (volatility === null ? '-' : points(volatility))),
        weight.toFixed(3),
      ]),
    ]),
    'Add --json to get the matched model, which goes into a case as it is.',
  ];
}

export async function showMatch(file: string, { volatilities, column, json }: MatchFlags): Promise<void> {
  const { written, notes } = await aboutFile(file, () => readCase(file));
  const read = await readVolatilitiesFile(volatilities, written.valuationDate, column);
  const match = await aboutFile(file, () => matchOptions(written, read.months));
  const caveats = [
    ...(written.contract.type === 'storage' ? [WHY_OPTIONS_SETTLE_NO_STORAGE] : []),
    ...(written.market.calendar
      ? []
      : [
          'The case has no market.calendar, so each option is taken to expire on the day before its month. Give nymex or ice for the real expiries.',
        ]),
  ];
  const remarks = {
    warnings: [...read.warnings, ...match.warnings],
    notes: [...notes, ...read.notes, ...match.notes, ...caveats],
  };
  printResult({ ...match, ...remarks }, json, describeMatch);
}
