import type { Command } from 'commander';
import type { MatchFlags } from '../calibrate/match';

export function addMatchCommand(program: Command): void {
  program
    .command('match')
    .description("scale a case's model to the volatilities of options")
    .argument('<CASE>', 'a case file')
    .requiredOption('--volatilities <FILE>', 'a month and an at-the-money volatility (45%, 45 or 0.45) in each row')
    .option('--column <NAME>', 'the column of volatilities')
    .option('--json', 'print one line of JSON, whose model goes into a case as it is')
    .action(async (file: string, flags: MatchFlags) => (await import('../calibrate/match')).showMatch(file, flags));
}
