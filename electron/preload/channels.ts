/** The only IPC channels between the window and the main process. */
export const CHANNELS = { request: 'cavern:request', saveFile: 'cavern:save-file', event: 'cavern:event' } as const;
