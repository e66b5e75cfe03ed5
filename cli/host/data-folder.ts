import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder that the Electron app uses too, so that both hosts share one workspace. */
export function defaultDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Cavern');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Cavern');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Cavern');
}
