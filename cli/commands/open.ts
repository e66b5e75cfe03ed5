import type { Command } from 'commander';
import type { OpenOptions } from '../host/open-app';

/** `cavern` with no command. */
export function addOpenCommand(program: Command): void {
  program
    .command('open', { isDefault: true })
    .description('open the app; this is what plain "cavern" does')
    .option('--browser', 'serve the app to your browser instead of opening its own window')
    .option('--data-dir <DIR>', 'keep the workspace in this folder')
    .option('--no-launch', 'with --browser, only print the address')
    .action(async (options: OpenOptions) => (await import('../host/open-app')).openApp(options));
}
