/** How often the calibration's 90% intervals cover the truth, on simulated ten-year histories. */
import type { Factor } from '../../core/case/schema';
import { bootstrap } from '../../core/calibration/bootstrap';
import { fitHistory } from '../../core/calibration/fit';
import { CONFIDENCE, PARAMETERS_OF, type Family } from '../../core/calibration/types';
import { simulatedHistory } from '../support/history';

const HISTORIES = Number(process.argv[2] ?? 200);

const MODELS: { name: string; family: Family; factor: Factor }[] = [
  { name: 'Like Henry Hub', family: 'ou-vg', factor: { type: 'ou-vg', k: 4.6, theta: 0.3, nu: 0.04, sigma: 0.65 } },
  { name: 'Fast and skewed', family: 'ou-vg', factor: { type: 'ou-vg', k: 20, theta: 0.25, nu: 0.1, sigma: 0.3 } },
  {
    name: "The paper's storage model",
    family: 'symmetric',
    factor: { type: 'ou-vg', k: 0.2162, theta: 0, nu: 0.256, sigma: 0.201 },
  },
  { name: 'Gaussian', family: 'gaussian', factor: { type: 'gaussian', k: 4.6, sigma: 0.65 } },
];

const noise = Math.sqrt((CONFIDENCE * (1 - CONFIDENCE)) / HISTORIES);
console.log(`${HISTORIES} histories a model; each share has a standard error of ${(100 * noise).toFixed(1)} points.`);
MODELS.forEach(({ name, family, factor }, model) => {
  const truth = { k: 0, theta: 0, nu: 0, ...factor };
  const intervals = Array.from({ length: HISTORIES }, (_, history) => {
    const seed = 2 * (history * MODELS.length + model);
    const fit = fitHistory(simulatedHistory(factor, 10, seed), family);
    return bootstrap({ estimate: fit.parameters, family: fit.family, sampling: fit.sampling, seed: seed + 1 })
      .intervals;
  });
  const shares = PARAMETERS_OF[family].map((parameter) => {
    const covering = intervals.filter(
      ({ [parameter]: bounds }) => bounds && bounds.low <= truth[parameter] && truth[parameter] <= bounds.high,
    );
    return `${parameter} ${((100 * covering.length) / HISTORIES).toFixed(1)}%`;
  });
  console.log(`${name}: ${shares.join(', ')}`);
});
