export const IMPORT_REQUESTS = {};
