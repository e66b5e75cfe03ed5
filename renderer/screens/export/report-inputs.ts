import type { Case } from '../../../core/case/schema';
import { inputText } from '../../../core/export/inputs/text';
import type { InputValue } from '../../../core/export/inputs/entries';
import { inputsAndTables, type InputRow } from '../../../core/export/inputs/inputs';
import type { Table } from '../../../core/export/valuation/view';

/** The report's header and footer have these. */
const SHOWN_ELSEWHERE = ['Valuation date', 'Contract type', 'First day', 'Last day', 'Currency', 'Volume unit'];

/** The single inputs, and the contract's dated terms as tables. Quotes and the ledger are left to the workbook. */
export function reportInputs(input: Case): { inputs: InputRow[]; tables: Table<InputValue[]>[] } {
  const { inputs, tables } = inputsAndTables(input);
  return {
    inputs: inputs.filter(({ group, label }) => group !== 'engine' && !SHOWN_ELSEWHERE.includes(label)),
    tables: tables
      .filter(({ group }) => group === 'terms')
      .map(({ title, columns, rows }) => ({
        title,
        rows,
        columns: columns.map((column, at) => ({ ...column, value: (row) => inputText(row[at], '') })),
      })),
  };
}
