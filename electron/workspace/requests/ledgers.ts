export const LEDGER_REQUESTS = {};
