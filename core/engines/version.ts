/** Stored with every valuation. It changes whenever a case and seed would give other figures than before. */
export const ENGINE_VERSION = '2.1.0';
