import type { Period } from '../../periods';
import type { ResolvedQuote } from '../../quotes';
import type { Relative } from '../cells/relative';
import type { Entry } from '../entries/placing';
import type { Reading, Row } from '../reading';

export interface RowQuote extends ResolvedQuote {
  row: Row;
  /** How it was named, if not by its days. */
  kind?: Relative['kind'];
  spot?: Relative['spot'];
}

/** An entry that names its days outright. */
export interface Written extends Period {
  entry: Entry;
}

export type Account = Pick<Reading, 'notes' | 'skip' | 'facts'>;
