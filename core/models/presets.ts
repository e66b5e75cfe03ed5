import type { Model } from '../case/schema';

export interface Preset {
  name: string;
  /** Where its figures come from, as a phrase. */
  source: string;
  model: Model;
}

/** The short and the long factor move as one. */
const CORRELATIONS = [
  [1, 0, 0, 0],
  [0, 1, 0.99, 0],
  [0, 0.99, 1, 0],
  [0, 0, 0, 1],
];

/** What `cavern calibrate` gave on each market's spot and futures prices over the window in its name. */
export const MARKET_PRESETS: Record<'henry-hub' | 'ttf', Preset> = {
  'henry-hub': {
    name: 'Henry Hub 2020–2024 (preset)',
    source: 'fitted to Henry Hub from 2020 to 2024',
    model: {
      factors: [
        { type: 'ou-vg', k: 67.937, theta: 5.9881, nu: 0.066465, sigma: 0.15516 },
        { type: 'gaussian', k: 1.4196, sigma: 0.58394 },
        { type: 'gaussian', k: 0, sigma: 0.13675 },
        { type: 'gaussian', k: 0, sigma: 0.001, loading: 'winter-summer' },
      ],
      correlations: CORRELATIONS,
    },
  },
  ttf: {
    name: 'TTF 2019–2023 (preset)',
    source: 'fitted to TTF from 2019 to 2023, the crisis years included',
    model: {
      factors: [
        { type: 'ou-vg', k: 365, theta: -0.21032, nu: 0.14551, sigma: 1.4251 },
        { type: 'gaussian', k: 0.74914, sigma: 0.53597 },
        { type: 'gaussian', k: 0, sigma: 0.37572 },
        { type: 'gaussian', k: 0, sigma: 0.10308, loading: 'winter-summer' },
      ],
      correlations: CORRELATIONS,
    },
  },
};

const OF_THE_PAPER = 'from an example in Sabino’s paper';

export const MODEL_PRESETS: Preset[] = [
  ...Object.values(MARKET_PRESETS),
  {
    name: 'Symmetric OU-VG (Sabino)',
    source: OF_THE_PAPER,
    model: { factors: [{ type: 'ou-vg', k: 0.2162, theta: 0, nu: 0.256, sigma: 0.2021 }] },
  },
  {
    name: 'OU-VG plus VG (Sabino)',
    source: OF_THE_PAPER,
    model: {
      factors: [
        { type: 'ou-vg', k: 0.1859, theta: 0.05, nu: 0.4513, sigma: 0.203 },
        { type: 'vg', theta: 0.1, nu: 0.2, sigma: 0.3 },
      ],
    },
  },
  {
    name: 'Three-factor seasonal',
    source: 'with textbook figures',
    model: {
      factors: [
        { type: 'gaussian', k: 91, sigma: 0.85 },
        { type: 'gaussian', k: 0, sigma: 0.3 },
        { type: 'gaussian', k: 0, sigma: 0.095, loading: 'winter-summer' },
      ],
    },
  },
];

/** What prices depend on, whatever the order of the keys. A scale, which only matches options, is not among it. */
export function termsOf({ factors, correlations }: Model): string {
  return JSON.stringify([factors, correlations], ['type', 'k', 'theta', 'nu', 'sigma', 'loading', 'months']);
}

/** The preset whose figures the model still has. */
export function presetOf(model: Model): Preset | undefined {
  const terms = termsOf(model);
  return MODEL_PRESETS.find((preset) => termsOf(preset.model) === terms);
}
