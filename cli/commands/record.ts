import type { Command } from 'commander';
import { workspaceCommand } from '../flags';

export function addRecordCommand(program: Command): void {
  workspaceCommand(program, 'record', 'add flows, deals or the day’s advice to the ledgers');
}
