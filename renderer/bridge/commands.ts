import { onScopeDispose } from 'vue';
import type { Command } from '../../electron/workspace/requests';

const handlers = new Map<Command, (() => unknown)[]>();

/** Handles a menu command or its shortcut while the calling component lives. The newest handler wins. */
export function onCommand(command: Command, handler: () => unknown): void {
  handlers.set(command, [...(handlers.get(command) ?? []), handler]);
  onScopeDispose(() => handlers.set(command, handlers.get(command)?.filter((other) => other !== handler) ?? []));
}

export function runCommand(command: Command): void {
  handlers.get(command)?.at(-1)?.();
}
