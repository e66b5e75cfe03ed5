import { utils, write } from '@e965/xlsx';

export function workbook(sheets, bookType = 'xlsx', date1904 = false) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType, compression: true }));
}

export const serial = (v, z = 'dd/mm/yyyy') => ({ t: 'n', v, z });
