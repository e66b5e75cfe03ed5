import { counted, figure } from '../../core/case/problem';
import type { Recorded } from '../../core/desk/blotter/entries';
import type { FileColumn } from '../../core/desk/ledger-file/types';
import { table } from '../print';

export function describeColumns(columns: FileColumn[]): string {
  return table([['Column', 'Role'], ...columns.map(({ name, role }) => [name, role])]);
}

/** `verb` is such as `Recorded`. */
export function describeRecorded({ flows, deals }: Pick<Recorded, 'flows' | 'deals'>, verb: string): string[] {
  const flowRows = flows.map(({ contract, date, volume, price }) => [
    ...[contract, date, figure(volume)],
    price === null ? 'spot, to come' : figure(price),
  ]);
  const dealRows = deals.map(({ id = '', tradeDate, period, lots, volume, price, settlement }) => [
    ...[
      id,
      tradeDate,
      period,
      lots === undefined ? '-' : figure(Number(lots.toFixed(2))),
      figure(volume),
      figure(price),
    ],
    settlement === 'final' ? 'cash' : 'physical',
  ]);
  const headings = ['Deal', 'Trade date', 'Delivery', 'Lots', 'Volume', 'Price', 'Settlement'];
  const sections = [
    flows.length > 0 &&
      `${verb} ${counted(flows.length, 'flow')}:\n${table([['Contract', 'Gas day', 'Volume', 'Price'], ...flowRows])}`,
    deals.length > 0 && `${verb} ${counted(deals.length, 'deal')}:\n${table([headings, ...dealRows])}`,
  ].filter((section) => section !== false);
  return sections.length > 0 ? sections : ['There is nothing new to record.'];
}
