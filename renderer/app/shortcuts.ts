import type { Command } from '../../electron/workspace/requests';
import { runCommand } from '../bridge/commands';
import { SHORTCUTS } from '../bridge/shortcuts';

/**
 * The native menu's shortcuts, for a browser, which has no such menu. A key handled here does not reach the menu.
 * Shift is not looked at, since some keyboards need it for the digits.
 */
export function handleShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const commands = Object.keys(SHORTCUTS) as Command[];
  const command = commands.find((one) => SHORTCUTS[one]?.toLowerCase() === event.key.toLowerCase());
  if (!command) return;
  event.preventDefault();
  if (!event.repeat) runCommand(command);
}
