import type { Model } from '../case/schema';

/** Starting points, not calibrations: the paper's two models and the industry's three-factor model. */
export const MODEL_PRESETS: { name: string; model: Model }[] = [
  {
    name: 'Symmetric OU-VG (Sabino)',
    model: { factors: [{ type: 'ou-vg', k: 0.2162, theta: 0, nu: 0.256, sigma: 0.2021 }] },
  },
  {
    name: 'OU-VG plus VG (Sabino)',
    model: {
      factors: [
        { type: 'ou-vg', k: 0.1859, theta: 0.05, nu: 0.4513, sigma: 0.203 },
        { type: 'vg', theta: 0.1, nu: 0.2, sigma: 0.3 },
      ],
    },
  },
  {
    name: 'Three-factor seasonal',
    model: {
      factors: [
        { type: 'gaussian', k: 91, sigma: 0.85 },
        { type: 'gaussian', k: 0, sigma: 0.3 },
        { type: 'gaussian', k: 0, sigma: 0.095, loading: 'winter-summer' },
      ],
    },
  },
];
