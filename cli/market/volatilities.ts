import type { OptionQuote } from '../../core/calibration/options/quotes';
import { readVolatilities } from '../../core/calibration/options/read';
import type { IsoDay } from '../../core/case/days';
import { inputError } from '../../core/case/problem';
import { aboutFile, readBytes } from '../files';

/** Of a file with trade dates, those of the last one up to `date`. */
export function readVolatilitiesFile(
  file: string,
  date: IsoDay,
  column?: string,
): Promise<{ months: OptionQuote[]; warnings: string[]; notes: string[] }> {
  return aboutFile(file, () => {
    const { days, warnings, notes } = readVolatilities(readBytes(file), column);
    const day = days.findLast(({ tradeDate = date }) => tradeDate <= date);
    if (!day) throw inputError(`The first trade date, ${days[0].tradeDate}, is after the valuation date, ${date}.`);
    if ((day.tradeDate ?? date) < date)
      warnings.push(
        `The volatilities are those of ${day.tradeDate}, before the valuation date. They may have moved since.`,
      );
    return { months: day.months, warnings, notes };
  });
}
