import type { IsoDay } from '../../core/case/days';
import { parseWith } from '../../core/case/parse';
import { ProblemError, toProblem } from '../../core/case/problem';
import { isoDaySchema, type Case } from '../../core/case/schema';
import { assembleCase, partsOf, pricesNeeded, type Assembly, type CaseParts } from '../../core/desk/assemble';
import { FLAGS_AMONG_WARNINGS } from '../../core/desk/close/book-report';
import { unitsOfHub } from '../../core/desk/hub';
import { markCase } from '../../core/desk/mark';
import type { EngineContext } from '../../core/engines/context';
import { valueCase } from '../../core/engines/value-case';
import type { Connection } from '../../electron/workspace/store/database';
import { listDocuments } from '../../electron/workspace/store/document-store';
import type { DocumentKind, WorkspaceDocument } from '../../electron/workspace/documents';
import { drawExamplePrices } from '../../electron/workspace/store/examples';
import { pricesOn } from '../../electron/workspace/store/price-store';
import { readSnapshot } from '../../electron/workspace/store/snapshot';
import type { RunJob } from '../engine';
import { EXIT, reportFailure } from '../exit';
import { defaultDataFolder } from '../host/data-folder';
import { printResult } from '../print';
import { describeBook, type BookRow } from './describe';

export interface BookFlags {
  dataDir?: string;
  date?: string;
  threads?: number;
  json?: boolean;
}

type Entry = CaseParts & { assembly: Assembly };
type Remarks = { warnings: string[]; notes?: string[] };

function assembleAll(connection: Connection, date: IsoDay | undefined): Entry[] {
  const documents = listDocuments(connection);
  const ofKind = <Kind extends DocumentKind>(kind: Kind): WorkspaceDocument<Kind>[] =>
    documents.filter((document): document is WorkspaceDocument<Kind> => document.kind === kind);
  return ofKind('contract').map((contract) => {
    const parts = partsOf(contract, ofKind('hub'), ofKind('model'));
    if (!parts.hub) return { ...parts, assembly: assembleCase(parts, { spot: [] }, date) };
    drawExamplePrices(connection, parts.hub.id);
    // As on the Book screen, a date picked for one held contract does not keep it behind the others.
    const day = date ?? (contract.body.status === 'held' ? pricesOn(connection, parts.hub.id).latestTradeDate : date);
    const prices = pricesOn(connection, parts.hub.id, pricesNeeded(contract.body, day));
    return { ...parts, assembly: assembleCase(parts, prices, day) };
  });
}

function figuresOf(valued: Case, context: EngineContext): Partial<BookRow> & Remarks {
  const mark = valued.ledger && markCase({ case: valued }, context).mark;
  const { value, standardError, warnings, notes } = mark ?? valueCase(valued, context);
  return { value, standardError, position: mark?.position, warnings, notes };
}

function valueEntry({ contract, hub, assembly }: Entry, run: RunJob): BookRow & Remarks {
  const row: BookRow = {
    name: contract.name,
    hub: hub?.name ?? null,
    status: contract.body.status ?? 'bid',
    valuationDate: assembly.valuationDate ?? null,
    currency: (contract.body.units ?? (hub && unitsOfHub(hub.body)))?.currency ?? null,
    value: null,
    standardError: null,
  };
  try {
    const valued = assembly.case;
    if (!valued) throw new ProblemError(assembly.problems[0]);
    const figures = run((context) => figuresOf(valued, context));
    const flags = assembly.flags.flatMap(({ kind, message }) => (FLAGS_AMONG_WARNINGS.includes(kind) ? [] : [message]));
    return { ...row, ...figures, warnings: [...flags, ...figures.warnings] };
  } catch (error) {
    const { kind, message } = toProblem(error);
    if (kind === 'fault') reportFailure(error);
    process.exitCode ??= EXIT.badInput;
    return { ...row, problem: message, warnings: [`Not valued. ${message}`] };
  }
}

/** A bad contract does not keep the others from being valued. */
export async function printBook(flags: BookFlags, run: RunJob): Promise<void> {
  const date = parseWith(isoDaySchema.optional(), flags.date, ['--date']);
  const entries = await readSnapshot(flags.dataDir ?? defaultDataFolder(), (connection) =>
    assembleAll(connection, date),
  );
  const book = { contracts: [] as BookRow[], warnings: [] as string[], notes: [] as string[] };
  for (const entry of entries) {
    const { warnings, notes = [], ...row } = valueEntry(entry, run);
    book.contracts.push(row);
    book.warnings.push(...warnings.map((text) => `${row.name}: ${text}`));
    book.notes.push(...notes.map((text) => `${row.name}: ${text}`));
  }
  printResult(book, flags.json, ({ contracts }) => describeBook(contracts));
}
