import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS } from '../core/case/limits';
import { figure } from '../core/case/problem';

/** Takes 100000, 100,000, 100_000 and 1e5. */
export function wholeNumberOption(flag: string, description: string, least: number, most: number): Option {
  return new Option(`${flag} <N>`, description).argParser((text) => {
    const value = /^(\d+(e\d+)?|\d{1,3}([,_]\d{3})+)$/.test(text) ? Number(text.replaceAll(/[,_]/g, '')) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${figure(least)} to ${figure(most)}.`);
  });
}

/** Adds a command on a workspace. Its action starts with `ranUnderNewerNode`, since SQLite needs that. */
export function workspaceCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .option('--data-dir <DIR>', "the workspace's folder")
    .option('--json', 'print one line of JSON');
}

export interface SimulationFlags {
  paths?: number;
  seed?: number;
  threads?: number;
  json?: boolean;
}

export const SIMULATION_OPTIONS = [
  wholeNumberOption('--paths', 'paths to simulate', 2, LIMITS.paths),
  wholeNumberOption('--seed', 'seed of the random numbers', 0, Number.MAX_SAFE_INTEGER),
  wholeNumberOption('--threads', 'threads to use; the result does not depend on it', 1, LIMITS.threads),
  new Option('--json', 'print one line of JSON for each case'),
];
