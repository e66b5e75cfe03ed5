import type { IsoDay } from '../../case/days';
import type { StorageTerms } from '../../case/schema';
import { movedSpan, movedStart } from '../years';

export function movedStorage(terms: StorageTerms, years: number): StorageTerms {
  const { ratchets, availability, inventoryLimits } = terms;
  const tables = <Table extends { from: IsoDay }>(list: Table[]): Table[] =>
    list.map((table) => ({ ...table, from: movedStart(table.from, years) }));
  const rows = <Row extends { firstDay: IsoDay; lastDay: IsoDay }>(list: Row[]): Row[] =>
    list.map((row) => movedSpan(row, years));
  return {
    ...movedSpan(terms, years),
    ...(ratchets && { ratchets: tables(ratchets) }),
    ...(availability && { availability: rows(availability) }),
    ...(inventoryLimits && { inventoryLimits: rows(inventoryLimits) }),
  };
}
