import { runCavern } from '../../support/built';

/** What `cavern value … --json` prints. */
export function valueOnCommandLine(...args: string[]) {
  return JSON.parse(runCavern('value', ...args, '--json').stdout);
}
