import type { Command, Screen } from '../../electron/workspace/requests';

/** In the order of the top bar and of the native menu, which reads this file too. */
export const SCREEN_TITLES = {
  book: 'Book',
  valuation: 'Valuation',
  contracts: 'Contracts',
  markets: 'Markets',
  models: 'Models',
  'what-if': 'What-if',
  history: 'History',
} as Record<Screen, string>;

export const SCREEN_ORDER = Object.keys(SCREEN_TITLES) as Screen[];

/** The key that goes with Ctrl, or with Command on a Mac. */
export const SHORTCUTS: Partial<Record<Command, string>> = {
  'show:book': 'B',
  'show:valuation': '1',
  'show:contracts': '2',
  'show:markets': '3',
  'show:models': '4',
  'show:what-if': '5',
  'show:history': '6',
  value: 'Enter',
  cancel: '.',
  'import-case': 'O',
  'export-case': 'S',
  'export-workbook': 'E',
  'print-report': 'P',
};
