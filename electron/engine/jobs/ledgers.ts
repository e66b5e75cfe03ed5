export const LEDGER_JOBS = {};
