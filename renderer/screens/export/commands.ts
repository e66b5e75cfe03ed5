import type { StoredValuation } from '../../../electron/workspace/documents';
import { onCommand } from '../../bridge/commands';
import { useExports } from './store';

/** Points the menu's exports at a run while the calling component lives, or else at the Valuation screen. */
export function onExportCommands(run?: () => StoredValuation): void {
  onCommand('export-workbook', () => useExports().saveWorkbook(run?.()));
  onCommand('export-case', () => useExports().saveCase(run?.()));
  onCommand('print-report', () => useExports().showReport(run?.()));
}
