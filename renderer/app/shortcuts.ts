import type { Command } from '../../electron/workspace/requests';
import { runCommand } from '../bridge/commands';
import { SCREEN_ORDER } from '../stores/navigation';

/** With Ctrl, or Command on a Mac. */
const SHORTCUTS = new Map<string, Command>([
  ...SCREEN_ORDER.map((screen, at): [string, Command] => [String(at + 1), `show:${screen}`]),
  ['enter', 'value'],
  ['.', 'cancel'],
  ['o', 'import-case'],
  ['shift+s', 'export-case'],
  ['e', 'export-workbook'],
  ['p', 'print-report'],
]);

/** The native menu's shortcuts, for a browser, which has no such menu. A key handled here does not reach the menu. */
export function handleShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const command = SHORTCUTS.get(`${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`);
  if (!command) return;
  event.preventDefault();
  if (!event.repeat) runCommand(command);
}
