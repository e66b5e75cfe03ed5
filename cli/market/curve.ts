import { basename } from 'node:path';
import { toDay, toIso } from '../../core/case/days';
import { parseWith } from '../../core/case/parse';
import { figure } from '../../core/case/problem';
import { isoDaySchema, type Curve } from '../../core/case/schema';
import { MARKETS, type MarketName } from '../../core/market/conventions/markets';
import { buildCurve, coverageWarnings } from '../../core/market/curve';
import { importQuotes } from '../../core/market/import/quotes';
import { describeDenomination } from '../../core/market/units';
import { aboutFile, readBytes } from '../files';
import { printResult, table } from '../print';
import { accountOf, asFlag, optionsOf, sayingHowToDate, type ImportFlags } from './import';

export interface CurveFlags extends ImportFlags {
  shape?: Curve['shape'];
  market?: MarketName;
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
  const wanted = parseWith(isoDaySchema.optional(), flags.tradeDate, ['--trade-date']);
  const conventions = flags.market && MARKETS[flags.market].conventions;
  const options = { ...optionsOf(flags), tradeDate: wanted, roll: flags.roll, conventions, fileName: basename(file) };
  return aboutFile(file, () => {
    const imported = sayingHowToDate(() => importQuotes(readBytes(file), options), options, asFlag);
    const account = accountOf(imported, asFlag);
    const { rows: quotes, skipped, tradeDate, roll, currency, unit } = imported;
    const daily = buildCurve({ quotes, shape: flags.shape });
    const days = Array.from(daily.prices, (price, at) => ({ date: toIso(daily.firstDay + at), price })).filter(
      ({ price }) => !Number.isNaN(price),
    );
    const warnings = [...imported.warnings, ...daily.warnings, ...coverageWarnings(daily)];
    const notes = [...account, ...daily.notes];
    const facts = [
      `${figure(quotes.length)} ${quotes.length === 1 ? 'quote' : 'quotes'}`,
      `${days[0].date} to ${days[days.length - 1].date}`,
      tradeDate && `traded on ${tradeDate}`,
      (currency ?? unit) && `in ${describeDenomination(imported)}`,
    ];
    printResult({ tradeDate, roll, currency, unit, days, quotes, skipped, warnings, notes }, flags.json, () => [
      facts.filter(Boolean).join(', '),
      describeDays(days),
    ]);
  });
}
