import type { Command } from 'commander';
import { SIMULATION_OPTIONS } from '../flags';
import type { PricesFlags } from '../prices/run';

export function addPricesCommand(program: Command): void {
  const command = program
    .command('prices')
    .description("the spot price's distribution on a day, analytic and simulated")
    .argument('<CASE>', 'a case file, for its curve and its model')
    .requiredOption('--date <DAY>', 'the day, like 2027-04-01')
    .action(async (file: string, flags: PricesFlags) => {
      const { withEngine } = await import('../engine');
      await withEngine(flags.threads, async (run) => (await import('../prices/run')).showPrices(file, flags, run));
    });
  for (const option of SIMULATION_OPTIONS) command.addOption(option);
}
