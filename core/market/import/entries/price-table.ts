import type { Coordinates } from '../columns/coordinates';
import type { Table } from '../layout/table';
import type { Entry } from './placing';

export interface PriceTable {
  entries: Entry[];
  table: Table;
  coordinates: Coordinates;
  /** What the file says of the prices, from the nearest to them: their own rows, their headings, and titles and footers. */
  texts: { rows: string[]; headings: string[]; titles: string[] };
}
