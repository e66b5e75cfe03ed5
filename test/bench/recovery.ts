/** How well the joint fit recovers a storage's extrinsic value on simulated markets, and how often its intervals cover the truth. */
import { EXAMPLE_PARAMETERS } from '../../core/calibration/example-market';
import { estimate } from '../../core/calibration/joint/estimate';
import { drawParameters, intervalOf } from '../../core/calibration/joint/intervals';
import { modelOf, PARAMETER_LABELS, type JointParameterName } from '../../core/calibration/joint/parameters';
import { sampleOf } from '../../core/calibration/joint/window';
import type { JointParameters } from '../../core/calibration/types';
import { estimateValue } from '../../core/engines/value-case';
import { mean, standardDeviation } from '../../core/math/statistics';
import { context, example } from '../support/engine';
import { simulatedMarket } from '../support/history';

const MARKETS = Number(process.argv[2] ?? 40);
const store = { ...example('backtest-seasonal'), engine: { paths: 1024 } };
const percent = (share: number) => `${Math.round(100 * share)}%`;

function extrinsic(parameters: JointParameters) {
  const { value, intrinsic } = estimateValue({ ...store, model: modelOf(parameters) }, context);
  return value - intrinsic;
}

const truth = extrinsic(EXAMPLE_PARAMETERS);
const markets = Array.from({ length: MARKETS }, (_, seed) =>
  simulatedMarket({ model: modelOf(EXAMPLE_PARAMETERS), firstDay: '2010-01-01', seed }),
);
for (const years of [5, 10]) {
  const samples = markets.map((history) => sampleOf(history, { from: `${2020 - years}-01-01` }));
  const fits = samples.map((sample) => estimate(sample, 'ou-vg'));
  const errors = fits.map(({ parameters }) => extrinsic(parameters) / truth - 1);
  const within = errors.filter((error) => Math.abs(error) < 0.2).length;
  console.log(
    `${years} years: mean error ${percent(mean(errors))}, scatter ${percent(standardDeviation(errors))}, ${within} of ${MARKETS} within 20%`,
  );
  if (years > 5) continue;
  const draws = fits.map((fit, seed) => drawParameters(samples[seed], fit, { count: 200, seed }));
  for (const name of Object.keys(PARAMETER_LABELS) as JointParameterName[]) {
    const wanted = EXAMPLE_PARAMETERS[name];
    const covering = draws
      .map((drawn) => intervalOf(drawn, name))
      .filter(({ low, high }) => low <= wanted && wanted <= high);
    console.log(
      `  The interval of ${PARAMETER_LABELS[name]} covers the truth in ${percent(covering.length / MARKETS)}`,
    );
  }
}
