import { Option, type Command } from 'commander';
import { MARKET_NAMES } from '../../core/market/conventions/markets';
import { workspaceCommand } from '../flags';
import type { HubFlags } from '../market/hub';
import { spotDatedOption } from './import-options';

export function addHubCommand(program: Command): void {
  workspaceCommand(program, 'hub', 'add a hub to the workspace, or show or change one')
    .argument('<NAME>', "the hub's name")
    .addOption(new Option('--market <MARKET>', 'gives it its conventions, currency and unit').choices(MARKET_NAMES))
    .option('--interest-rate <RATE>', 'one continuous rate a year, like 3.5% or 0.035')
    .option('--spread <PRICE>', 'the bid-ask spread, in the currency and unit of its prices')
    .option(
      '--holiday <DAY>',
      'a day on which its market is closed; may be repeated',
      (day: string, others: string[] = []) => [...others, day],
    )
    .addOption(spotDatedOption('how the spot prices that an older version stored are dated'))
    .action(async (name: string, _own, command: Command) => {
      if (await (await import('../host/newer-node')).ranUnderNewerNode()) return;
      await (await import('../market/hub')).setUpHub(name, command.optsWithGlobals<HubFlags>());
    });
}
