import { parseCase } from '../../core/case/parse';
import asianTwoFactor from '../../examples/asian-two-factor.json';
import fastChurn from '../../examples/fast-churn.json';
import ratchetsThreeFactor from '../../examples/ratchets-three-factor.json';
import ratchetsTwoFactor from '../../examples/ratchets-two-factor.json';
import seasonalFullTerms from '../../examples/seasonal-full-terms.json';
import type { Connection } from './database';
import { saveDocument } from './document-store';
import type { DocumentKind } from './documents';

/** Cases that name the same curve share it. */
const EXAMPLES = [
  { file: fastChurn, contract: 'Fast-churn storage', curve: 'Flat 15, 2027', model: 'Symmetric OU-VG' },
  {
    file: seasonalFullTerms,
    contract: 'Seasonal storage',
    curve: 'Seasonal 2027/28, with bid-ask',
    model: 'Spiky OU-VG',
  },
  { file: ratchetsTwoFactor, contract: 'Ratcheted storage', curve: 'Seasonal 2027/28', model: 'Two-factor Gaussian' },
  {
    file: ratchetsThreeFactor,
    contract: 'Mid-life storage',
    curve: 'Seasonal 2021/22',
    model: 'Three-factor seasonal',
  },
  { file: asianTwoFactor, contract: 'Asian call', curve: 'Flat 15, 2027', model: 'OU-VG plus VG' },
];

/** Fills a new workspace, so that the first click on Value shows a number. */
export function addExamples(connection: Connection): void {
  const add = (kind: DocumentKind, name: string, body: object): number =>
    saveDocument(connection, { kind, name, body }, true).id;
  const curveIds = new Map<string, number>();
  for (const names of EXAMPLES) {
    const { contract, market, model, valuationDate } = parseCase(names.file);
    const curveId = curveIds.get(names.curve) ?? add('curve', names.curve, { market });
    curveIds.set(names.curve, curveId);
    const modelId = add('model', names.model, { model });
    add('contract', names.contract, { contract, setup: { curveId, modelId, valuationDate } });
  }
}
