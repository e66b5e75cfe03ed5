import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { withCurveFile } from '../../cli/market/curve-file';

const folder = mkdtempSync(join(tmpdir(), 'cavern-curve-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'settles.csv'), 'Date,NGJ27,NGK27\n2027-03-12,3.09,3.14\n2027-03-15,3.11,3.16');

function read(market) {
  const written = { valuationDate: '2027-03-13', market: { curve: { file: 'settles.csv' }, ...market } };
  return withCurveFile(written, 'settles.csv', join(folder, 'case.json'));
}

it('gives a case no curve from after its valuation date, and the file’s currency and unit', async () => {
  const { market } = (await read({})).written;
  expect(market).toMatchObject({ tradeDate: '2027-03-12', currency: 'USD', unit: 'MMBtu' });
  expect(market.curve.quotes.map(({ price }) => price)).toEqual([3.09, 3.14]);
});

it('warns of a file in other units than its case', async () => {
  const { written, notes } = await read({ currency: 'EUR', unit: 'MWh' });
  expect(written.market.currency).toBe('EUR');
  expect(notes[0]).toContain('in USD/MMBtu, but the case is in EUR/MWh');
});
