/** `npm run validate`: recomputes the tables of docs/validation.md in place. */
import { readFileSync, writeFileSync } from 'node:fs';
import { priceDistribution } from '../../core/engines/prices/distribution';
import { estimateValue } from '../../core/engines/value-case';
import { context, example, expected } from '../support/engine';
import { digits, table, withError } from './table';

const PAGE = 'docs/validation.md';
const by = (name: string, engine) =>
  estimateValue({ ...example(name), engine: { ...example(name).engine, ...engine } }, context);
const off = (value: number, reference: number) =>
  `${(100 * (value / reference - 1)).toFixed(3).replace(/^-(?=0.000)/, '')}%`;

function row(name: string, engine, reference: number, source: string) {
  const found = by(name, engine);
  const how = `\`${found.method}\`${engine.paths ? `, ${digits(engine.paths)} paths` : ''}`;
  return [name, how, withError(found), digits(reference, 7), off(found.value, reference), source];
}

const HEAD = ['Case', 'Method', 'Cavern', 'Reference', 'Off by', 'Source'];
const FOURIER = 'Fourier induction';
const exact = (name: string, engine) => row(name, engine, expected[name].value, FOURIER);
const twoFactor = expected['ratchets-two-factor'];
const threeFactor = expected['ratchets-three-factor'];

const TABLES = {
  storage: table(HEAD, [
    exact('fast-churn', { method: 'grid' }),
    ...[undefined, 100_000, 2000].map((paths) => exact('fast-churn', { paths })),
    exact('fast-churn-two-factor', {}),
    row('gaussian-quantlib', { method: 'grid' }, 69.955529, "QuantLib's finite differences"),
    exact('gaussian-quantlib', {}),
    exact('seasonal-full-terms', { method: 'grid' }),
    exact('seasonal-full-terms', {}),
    row('seasonal-full-terms', { method: 'intrinsic' }, expected['seasonal-full-terms'].intrinsic, FOURIER),
    row('ratchets-two-factor', {}, twoFactor.value, 'gas-storage-valuation, ± 22,800'),
    row('ratchets-two-factor', { method: 'rolling-intrinsic' }, twoFactor.rollingIntrinsic, 'gas-storage-valuation'),
    row('ratchets-two-factor', { method: 'intrinsic' }, twoFactor.intrinsic, 'gas-storage-valuation, linear programme'),
    row('ratchets-three-factor', {}, threeFactor.value, 'cmdty/storage, 2,000 paths'),
    row('ratchets-three-factor', { method: 'intrinsic' }, threeFactor.intrinsic, 'cmdty/storage, 100 levels'),
    exact('winter-spikes', { method: 'grid' }),
    exact('winter-spikes', {}),
    exact('spike-plus-slow', {}),
    ...['rolling-with-spread', 'rolling-in-months'].map((name) =>
      row(
        name,
        { paths: 20_000 },
        expected[name].rollingIntrinsic,
        `Another simulation, ± ${digits(expected[name].standardError, 2)}`,
      ),
    ),
    ...['four-factor-seasonal', 'four-factor-ratchets'].map((name) =>
      row(name, {}, expected[name].value, 'A long `lsmc` run'),
    ),
    exact('swing-one-month', { method: 'grid' }),
    exact('swing-one-month', {}),
    row(
      'swing-one-month',
      { method: 'grid' },
      expected['swing-one-month'].published,
      'Published by Lemaire, Pagès and Yeo, about ± 0.15',
    ),
    exact('swing-take-or-pay', { method: 'grid' }),
    exact('swing-take-or-pay', {}),
  ]),
  options: table(HEAD, [
    row('asian-two-factor', { paths: 100_000 }, 1.236, 'The paper, ± 0.007'),
    row('asian-two-factor', { paths: 2_000_000 }, expected['asian-two-factor'].value, 'Another simulation, ± 0.0007'),
    row('european-vg', { paths: 2_000_000 }, expected['european-vg'].value, "QuantLib's test table"),
  ]),
  laws: table(
    ['Case', 'Day', 'Largest gap in the four moments', 'Largest gap in five quantiles'],
    Object.entries(expected).flatMap(([name, { law = [] }]) =>
      law.map(({ date, quantiles, ...wanted }) => {
        const { valuationDate, market, model } = example(name);
        const { analytic } = priceDistribution({ valuationDate, market, model, date, paths: 2 }, context);
        const moments = ['mean', 'variance', 'skewness', 'kurtosis'].map((key) =>
          Math.abs(analytic[key] - wanted[key]),
        );
        const prices = Object.entries(quantiles).map(([key, price]) => Math.abs(analytic.quantiles[key] / price - 1));
        return [name, date, Math.max(...moments).toExponential(0), `${digits(100 * Math.max(...prices), 1)}%`];
      }),
    ),
  ),
};

let page = readFileSync(PAGE, 'utf8');
for (const [name, text] of Object.entries(TABLES)) {
  page = page.replace(
    new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`),
    (_, open, close) => `${open}${text}\n${close}`,
  );
  console.log(`${text}\n`);
}
writeFileSync(PAGE, page);
