/** The only IPC channels between the window and the main process. */
export const CHANNELS = { request: 'cavern:request', saveFile: 'cavern:save-file', event: 'cavern:event' } as const;

/** Starts the argument that hands the window the system's regional format. */
export const LOCALE_FLAG = '--cavern-locale=';
