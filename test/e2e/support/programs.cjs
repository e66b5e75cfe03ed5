/** Finds the programs that the end-to-end tests drive. Each function gives undefined if there is none. */
const { chromium } = require('@playwright/test');
const { existsSync, readFileSync } = require('node:fs');
const { delimiter, dirname, join } = require('node:path');

const { env } = process;

function onPath(name) {
  return (env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

function electronPath({ CAVERN_ELECTRON } = env) {
  if (CAVERN_ELECTRON) return CAVERN_ELECTRON;
  const folder = dirname(require.resolve('electron/package.json'));
  const note = join(folder, 'path.txt');
  return existsSync(note) ? join(folder, 'dist', readFileSync(note, 'utf8')) : undefined;
}

function browserPath() {
  const candidates = [
    chromium.executablePath(),
    ...['chromium', 'google-chrome', 'microsoft-edge', 'chromium-browser'].map(onPath),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
    join(env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
  ];
  return env.CAVERN_CHROMIUM || candidates.find((path) => path && existsSync(path));
}

module.exports = { browserPath, electronPath, onPath };
