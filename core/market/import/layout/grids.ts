import { toIso } from '../../../case/days';
import { monthNamed, parseDay, plainText } from '../../dates';
import type { Row } from '../reading';
import type { Cell } from '../types';

/** A century of years, with titles. */
const MOST_ROWS = 120;

const isMonth = (cell: Cell): boolean => String(cell).length < 12 && monthNamed(plainText(String(cell))) !== undefined;
const isYear = (cell: Cell): boolean => /^(?:19|20)\d\d$/.test(String(cell));

/** A row for each cell of a grid that has months along one side and years along the other, if the sheet is one. */
export function monthsByYears(grid: Cell[][]): Row[] | undefined {
  if (grid.length > MOST_ROWS) return undefined;
  for (const [isHeading, isStub] of [
    [isMonth, isYear],
    [isYear, isMonth],
  ]) {
    const top = grid.findIndex((cells) => cells.filter(isHeading).length > 1 && !cells.some(isStub));
    if (top < 0) continue;
    const headings = grid[top];
    const firstColumn = headings.findIndex(isHeading);
    const rows = grid.flatMap((cells, at) => {
      const stub = at > top ? cells.slice(0, firstColumn).find(isStub) : undefined;
      if (stub === undefined) return [];
      return headings.flatMap((heading, column) =>
        isHeading(heading) ? [{ line: at + 1, cells: [`${heading} ${stub}`, cells[column] ?? ''] }] : [],
      );
    });
    if (rows.length > 0) return rows;
  }
  return undefined;
}

const WEEK = /^(\d{4}) (\p{L}{3})- ?(\d\d?) to /u;

/** A row for each day of a grid with a week on each line, as the EIA shows daily prices: `2027 Mar- 1 to Mar- 5`. */
export function daysByWeeks(grid: Cell[][]): Row[] | undefined {
  const top = grid.slice(0, 20).findIndex((cells) => /^mon,tue,wed,thu,fri/i.test(cells.slice(1).join()));
  if (top < 0) return undefined;
  const rows = grid.flatMap((cells, at) => {
    const monday = parseDay(WEEK.exec(String(cells[0]))?.slice(1).join(' ') ?? '');
    if (monday === undefined) return [];
    return [0, 1, 2, 3, 4].map((day) => ({ line: at + 1, cells: [toIso(monday + day), cells[day + 1] ?? ''] }));
  });
  return rows.length > 0 ? rows : undefined;
}
