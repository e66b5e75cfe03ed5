import { parseCase } from '../../core/case/parse';
import { unitsOfHub, withoutPrices } from '../../core/desk/hub';
import { pricesOfMarket } from '../../core/desk/hub-prices';
import asianTwoFactor from '../../examples/asian-two-factor.json';
import fastChurn from '../../examples/fast-churn.json';
import ratchetsThreeFactor from '../../examples/ratchets-three-factor.json';
import ratchetsTwoFactor from '../../examples/ratchets-two-factor.json';
import seasonalFullTerms from '../../examples/seasonal-full-terms.json';
import type { Connection } from './database';
import { saveDocument } from './document-store';
import type { DocumentBodies, DocumentKind } from './documents';
import { changePrices } from './price-store';

/** Cases that name the same hub share it. */
const EXAMPLES = [
  { file: fastChurn, contract: 'Fast-churn storage', hub: 'Flat 15, 2027', model: 'Symmetric OU-VG' },
  {
    file: seasonalFullTerms,
    contract: 'Seasonal storage',
    hub: 'Seasonal 2027/28, with bid-ask',
    model: 'Spiky OU-VG',
  },
  { file: ratchetsTwoFactor, contract: 'Ratcheted storage', hub: 'Seasonal 2027/28', model: 'Two-factor Gaussian' },
  {
    file: ratchetsThreeFactor,
    contract: 'Mid-life storage',
    hub: 'Seasonal 2021/22',
    model: 'Three-factor seasonal',
  },
  { file: asianTwoFactor, contract: 'Asian call', hub: 'Flat 15, 2027', model: 'OU-VG plus VG' },
];

/** Fills a new workspace, so that the first click on Value shows a number. */
export function addExamples(connection: Connection): void {
  const add = <Kind extends DocumentKind>(kind: Kind, name: string, body: DocumentBodies[Kind], id?: number): number =>
    saveDocument(connection, { id, kind, name, body }, true).id;
  const hubIds = new Map<string, number>();
  for (const names of EXAMPLES) {
    const { contract, market, model, valuationDate } = parseCase(names.file);
    const hub = { market: withoutPrices(market) };
    const shared = hubIds.get(names.hub);
    const hubId = shared ?? add('hub', names.hub, hub);
    const modelId = add('model', names.model, { model });
    if (!shared) {
      add('hub', names.hub, { ...hub, modelId }, hubId);
      changePrices(connection, hubId, pricesOfMarket(market, valuationDate));
      hubIds.set(names.hub, hubId);
    }
    add('contract', names.contract, {
      contract,
      hubId,
      units: unitsOfHub(hub),
      modelId: shared && modelId,
      stockDate: valuationDate,
      setup: { curveId: hubId, modelId, valuationDate },
    });
  }
}
