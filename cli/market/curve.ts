import { toDay, toIso } from '../../core/case/days';
import { figure } from '../../core/case/problem';
import type { Curve } from '../../core/case/schema';
import { buildCurve, coverageWarnings } from '../../core/market/curve';
import { importQuotes } from '../../core/market/import/quotes';
import { aboutFile, readBytes } from '../files';
import { printResult, table } from '../print';
import { accountOf, asFlag, optionsOf, type ImportFlags } from './import';

export interface CurveFlags extends ImportFlags {
  shape?: Curve['shape'];
}

/** A line for each run of days at one price. */
function describeDays(days: { date: string; price: number }[]): string {
  const rows: string[][] = [];
  days.forEach((day, at) => {
    const continues = at > 0 && days[at - 1].price === day.price && toDay(day.date) === toDay(days[at - 1].date) + 1;
    if (continues) rows[rows.length - 1][1] = day.date;
    else rows.push([day.date, day.date, day.price.toFixed(4)]);
  });
  return table([['First day', 'Last day', 'Price'], ...rows]);
}

export function showCurve(file: string, flags: CurveFlags): Promise<void> {
  return aboutFile(file, () => {
    const imported = importQuotes(readBytes(file), optionsOf(flags));
    const account = accountOf(imported, asFlag);
    const { rows: quotes, skipped } = imported;
    const daily = buildCurve({ quotes, shape: flags.shape });
    const days = Array.from(daily.prices, (price, at) => ({ date: toIso(daily.firstDay + at), price })).filter(
      ({ price }) => !Number.isNaN(price),
    );
    const warnings = [...account, ...daily.warnings, ...coverageWarnings(daily)];
    printResult({ days, quotes, skipped, warnings }, flags.json, () => [
      `${figure(quotes.length)} ${quotes.length === 1 ? 'quote' : 'quotes'}, ${days[0].date} to ${days[days.length - 1].date}`,
      describeDays(days),
    ]);
  });
}
