/** Reads the rows of a file of flows. */
import { toIso } from '../../case/days';
import { figure, tidy } from '../../case/problem';
import type { Flow } from '../../case/schema';
import { cellAt } from '../../market/import/layout/table';
import { groupedBy, quoted } from '../../market/import/reading';
import { parsePeriod } from '../../market/periods';
import { priceOf, sidesOf, volumesOf, type Delivered } from './amounts';
import { gasDaysOf } from './gas-days';
import type { LedgerSheet } from './sheet';

type FileFlow = Flow & Delivered;

/** A row that names a delivery period in which its date does not lie is a deal. */
function refuseDeals(sheet: LedgerSheet, [{ row, days }]: Delivered[]): void {
  for (const column of sheet.columns.filter(
    ({ role, chosen, words }) => !role && !chosen && /period|strip|month|product|tenor/.test(words),
  )) {
    const period = parsePeriod(sheet.text(row, column));
    if (period && period.firstDay > days.lastDay)
      throw sheet.refusal(row, column, ', so this is a file of deals, not of flows');
  }
}

/** A closing stock that moves against the day's volume shows that the sign is wrong. */
function checkBalances(sheet: LedgerSheet, days: FileFlow[][]): void {
  const column = sheet.column('balance');
  days.forEach(([flow, ...others], at) => {
    const [before, ...more] = days[at - 1] ?? [];
    if (!column || before?.days.firstDay !== flow.days.firstDay - 1 || others.length + more.length > 0) return;
    const change = (sheet.number(flow.row, column) ?? NaN) - (sheet.number(before.row, column) ?? NaN);
    // The stock may be that at the start of the day.
    if (change * flow.volume >= 0 || change * before.volume > 0 || Number.isNaN(change)) return;
    const read = `the volume is read as ${figure(flow.volume)}`;
    throw sheet.refusal(
      flow.row,
      column,
      `, a ${change < 0 ? 'fall' : 'rise'} from the day before, but ${read}. Reverse the sign, or give the file a column for the direction`,
    );
  });
}

/** One flow for each direction, at the average price. */
function summed(flows: FileFlow[]): Flow[] {
  const moving = flows.filter(({ volume }) => volume !== 0);
  const groups = groupedBy(
    moving.length > 0 ? moving : flows.slice(0, 1),
    ({ volume, price }) => `${volume > 0} ${price === undefined}`,
  );
  return [...groups.values()].map((group) => {
    const { date, price } = group[0];
    const volume = tidy(group.reduce((sum, flow) => sum + flow.volume, 0));
    const cost = group.reduce((sum, flow) => sum + flow.volume * (flow.price ?? 0), 0);
    const alike = group.every((flow) => flow.price === price);
    return { date, volume, ...(price !== undefined && { price: alike ? price : tidy(cost / volume) }) };
  });
}

/** Two rows for one day, in one direction and at one price, may be two parts or a renomination. */
function flowsOfDay({ reading }: LedgerSheet, flows: FileFlow[]): Flow[] {
  const kinds = groupedBy(flows, ({ volume, price }) => `${Math.sign(volume)} ${price}`);
  const repeated = [...kinds.values()].find((same) => same.length > 1 && same[0].volume !== 0);
  if (flows[0].hours !== undefined) return summed(flows);
  const answer =
    repeated &&
    reading.ask({
      option: 'repeatedDays',
      subject: 'Repeated days',
      prompt: `Lines ${repeated[0].row.line} and ${repeated[1].row.line} are both for the gas day ${flows[0].date}. How should they be read?`,
      choices: [
        { value: 'add', label: 'Add them up' },
        { value: 'last', label: 'The last replaces the others' },
      ],
      answer: reading.answers.repeatedDays ?? reading.remembered.repeatedDays,
    });
  return [...kinds.values()].flatMap((same) => summed(answer === 'last' ? same.slice(-1) : same));
}

export function readFlows(sheet: LedgerSheet): Flow[] {
  const amounts = sheet.all('volume', 'in', 'out');
  sheet.skipRows((row) => {
    const cells = amounts.map(({ at }) => String(cellAt(row, at)));
    const unknown = amounts.find((column, at) => sheet.text(row, column) === '' && /[\p{L}?]/u.test(cells[at]));
    if (unknown) throw sheet.refusal(row, unknown, ', but a number is needed');
    return cells.every((cell) => cell === '')
      ? `It has no volume in ${amounts.map(({ name }) => quoted(name)).join(' or ')}.`
      : undefined;
  });
  const sides = sidesOf(sheet);
  if (sheet.rows.length === 0) sheet.reading.fail();
  const entries = gasDaysOf(sheet);
  refuseDeals(sheet, entries);
  const volumes = volumesOf(sheet, entries, sides);
  const flows = entries.map((entry, at) => ({
    ...entry,
    date: toIso(entry.days.firstDay),
    volume: volumes[at],
    price: priceOf(sheet, entry.row),
  }));
  const days = [...groupedBy(flows, ({ date }) => date).values()].sort(([a], [b]) => a.days.firstDay - b.days.firstDay);
  checkBalances(sheet, days);
  const unpriced = sheet.column('price')
    ? flows.filter(({ volume, price }) => volume !== 0 && price === undefined)
    : [];
  if (unpriced.length > 0) {
    const more = unpriced.length > 1 ? ` and ${figure(unpriced.length - 1)} more` : '';
    sheet.reading.warnings.push(
      `There is no price on line ${unpriced[0].row.line}${more}, so the gas day’s spot price is used.`,
    );
  }
  if (entries[0].hours !== undefined) sheet.reading.notes.push('The rows of each gas day are added up.');
  return days.flatMap((day) => flowsOfDay(sheet, day));
}
