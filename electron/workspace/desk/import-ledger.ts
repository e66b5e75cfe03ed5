/** Adds a file of flows or deals to a contract's ledger. */
import { z } from 'zod';
import { ProblemError } from '../../../core/case/problem';
import type { Flow, Hedge } from '../../../core/case/schema';
import { flowsOf, sizeOf } from '../../../core/contracts/contract-types';
import { bookedDeals, dealNamer } from '../../../core/desk/blotter/deals';
import { confirmedSchema, type Recorded } from '../../../core/desk/blotter/entries';
import { conventionsOf, documentIdSchema, unitsOfHub } from '../../../core/desk/hub';
import { mergeFlows, type Merger } from '../../../core/desk/ledger-file/merge';
import { mergeDeals } from '../../../core/desk/ledger-file/merge-deals';
import {
  checkLedgerFileSize,
  layoutAnswersSchema,
  LEDGER_FILE_LIMITS,
  LEDGER_LISTS,
  ledgerOptionsSchema,
  type LayoutAnswers,
  type LedgerFile,
  type LedgerList,
  type LedgerOptions,
  type LedgerTarget,
} from '../../../core/desk/ledger-file/types';
import { MARKETS } from '../../../core/market/conventions/markets';
import { importRequestSchema } from '../../../core/market/import/types';
import { hubNamedIn } from '../../../core/market/known-hubs';
import type { Connection } from '../store/database';
import { listOfKind } from '../store/document-store';
import { tradeDatesOf } from '../store/price-store';
import { readSettings, writeSetting } from '../store/settings-store';
import type { Desk } from './desk';
import { changeLedgers, heldContract } from './ledgers';
import { idsIn } from './record';

const LAYOUTS_SETTING = 'ledgerLayouts';
const layoutsSchema = z.record(z.string(), layoutAnswersSchema).catch({});

export const ledgerImportSchema = z.strictObject({
  contractId: documentIdSchema,
  list: z.enum(LEDGER_LISTS),
  source: importRequestSchema.shape.source,
  options: ledgerOptionsSchema.optional(),
  /** Shows what would be recorded, and writes nothing. */
  preview: z.boolean().optional(),
  confirmed: confirmedSchema,
});
type LedgerImportRequest = z.infer<typeof ledgerImportSchema>;

/** `recorded` is absent while a question about the file is open, or there is a `problem`. */
export type LedgerImport = Omit<LedgerFile, 'layout' | 'cancelled' | 'rows'> & { recorded?: Recorded };

function targetOf(connection: Connection, contractId: number, list: LedgerList): LedgerTarget {
  const contracts = listOfKind(connection, 'contract');
  const { contract, hub } = heldContract(connection, contractId, contracts);
  return {
    ...unitsOfHub(hub.body),
    list,
    contract: contract.name,
    otherContracts: contracts
      .filter(({ id, body }) => id !== contractId && body.status === 'held')
      .map(({ name }) => name),
    size: Math.min(sizeOf(contract.body.contract), Number.MAX_VALUE),
    signed: list === 'deals' || flowsOf(contract.body.contract)?.sign !== -1,
    hub: hubNamedIn(hub.name) ?? (hub.body.marketName && MARKETS[hub.body.marketName].name),
    conventions: conventionsOf(hub.body),
  };
}

function merged(connection: Connection, { contractId, list, options }: LedgerImportRequest, file: LedgerFile): Merger {
  const contracts = listOfKind(connection, 'contract');
  const { contract, hub } = heldContract(connection, contractId, contracts);
  if (list === 'flows')
    return mergeFlows(contract, file.rows as Flow[], tradeDatesOf(connection, hub.id, { last: 1 }).at(0));
  const rows = file.rows as Hedge[];
  const nextId = dealNamer([...idsIn(contracts), ...rows.map(({ id }) => id)]);
  return mergeDeals(contractId, bookedDeals(contracts, hub), { ...file, rows }, { ...options, nextId });
}

function readLayouts(connection: Connection): Record<string, LayoutAnswers> {
  return layoutsSchema.parse(readSettings(connection)[LAYOUTS_SETTING]);
}

function remember(connection: Connection, layout: string, options: LedgerOptions): void {
  const given = Object.entries(options).filter(
    ([key, value]) => key in layoutAnswersSchema.shape && value !== undefined,
  );
  if (given.length === 0) return;
  const { [layout]: before = {}, ...others } = readLayouts(connection);
  const joined = (key: 'roles' | 'meanings'): string[] =>
    [...(before[key] ?? []).filter((old) => !options[key]?.includes(old)), ...(options[key] ?? [])].slice(
      -LEDGER_FILE_LIMITS.answers,
    );
  const answers = { ...before, ...Object.fromEntries(given), roles: joined('roles'), meanings: joined('meanings') };
  const latest = [...Object.entries(others), [layout, answers]].slice(-LEDGER_FILE_LIMITS.layouts);
  writeSetting(connection, LAYOUTS_SETTING, Object.fromEntries(latest));
}

export async function importLedger(desk: Desk, request: LedgerImportRequest): Promise<LedgerImport> {
  const { contractId, list, source, options = {}, preview, confirmed } = request;
  checkLedgerFileSize('text' in source ? source.text.length : 0.75 * source.base64.length - 2);
  const target = targetOf(desk.connection, contractId, list);
  const file = await desk.run('readLedgerFile', { source, target, options, layouts: readLayouts(desk.connection) });
  const { columns, problem } = file;
  if (file.rows.length === 0) return { columns, questions: file.questions, notes: [], warnings: [], problem };

  const { changes, question, notes, warnings } = merged(desk.connection, request, file);
  const account = {
    columns,
    questions: question ? [...file.questions, question] : file.questions,
    notes: [...file.notes, ...notes],
    warnings: [...file.warnings, ...warnings],
  };
  if (question && question.answer === undefined) return account;
  try {
    if (preview) return { ...account, recorded: changeLedgers(desk, changes, { preview }) };
    return desk.write(() => {
      const recorded = changeLedgers(desk, changes, { confirmed });
      if (recorded.questions.length === 0) remember(desk.connection, file.layout, options);
      return { ...account, recorded };
    });
  } catch (error) {
    if (error instanceof ProblemError && error.problem.kind === 'input') return { ...account, problem: error.message };
    throw error;
  }
}
