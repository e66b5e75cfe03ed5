import { parseCase } from '../../core/case/parse';
import { inputError } from '../../core/case/problem';
import { flowsOf } from '../../core/contracts/contract-types';
import { aboutFile, readJson } from '../files';
import { printResult } from '../print';
import { documentNamed, withWorkspace, type WorkspaceFlags } from '../workspace';

export interface HoldFlags extends WorkspaceFlags {
  hub: string;
  openingPrice?: string;
}

function priceOf(text: string | undefined): number | undefined {
  if (text === undefined || /^-?\d+(\.\d+)?$/.test(text)) return text === undefined ? undefined : Number(text);
  throw inputError(`--opening-price is ${JSON.stringify(text)}, but it must be a number like 2.85.`, '--opening-price');
}

export async function holdFile(file: string, flags: HoldFlags): Promise<void> {
  const openingPrice = priceOf(flags.openingPrice);
  const given = await aboutFile(file, () => parseCase(readJson(file)));
  await withWorkspace(flags, async (ask) => {
    const hub = await documentNamed(ask, 'hub', flags.hub);
    const { document, question } = await aboutFile(file, () =>
      ask('contracts.holdCase', { case: given, hubId: hub.id, openingPrice }),
    );
    if (question) {
      const offer =
        question.offeredPrice === undefined
          ? []
          : [`  --opening-price ${question.offeredPrice}   the hub's price for that day`];
      throw inputError(
        [`${question.message} Nothing was changed. Add one of:`, ...offer, '  --opening-price PRICE'].join('\n'),
      );
    }
    const { contract, valuationDate, ledger, market } = given;
    const warnings = [
      flowsOf(contract) &&
        !ledger &&
        valuationDate > contract.firstDay &&
        `The case is dated ${valuationDate}, but that date is not used: the ledger opens on ${contract.firstDay}, with the volumes in the terms. If they are a later day's, change the opening day in the app's ledger.`,
    ].filter((warning) => typeof warning === 'string');
    const unused = (['interestRate', 'bidAskSpread'] as const).filter(
      (key) => market[key] && hub.body.market[key] === undefined,
    );
    const notes = unused.map(
      (key) =>
        `The case's market.${key} is not used, and the hub has none. Set it with cavern hub ${key === 'interestRate' ? '--interest-rate' : '--spread'}.`,
    );
    printResult({ name: document.name, hub: hub.name, warnings, notes }, flags.json, ({ name }) => [
      `“${name}” is held on ${hub.name}.`,
    ]);
  });
}
