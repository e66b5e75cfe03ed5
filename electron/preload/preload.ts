import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent } from '../workspace/requests';
import { CHANNELS, LOCALE_FLAG } from './channels';

const listeners = new Set<(event: HostEvent) => void>();
ipcRenderer.on(CHANNELS.event, (_sender, event: HostEvent) => listeners.forEach((listener) => listener(event)));

const bridge: Bridge = {
  host: 'electron',
  locale: process.argv.find((flag) => flag.startsWith(LOCALE_FLAG))?.slice(LOCALE_FLAG.length) ?? 'en-US',
  request: (name, payload) => ipcRenderer.invoke(CHANNELS.request, name, payload),
  saveFile: (suggestedName, base64) => ipcRenderer.invoke(CHANNELS.saveFile, { suggestedName, base64 }),
  onEvent(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('cavern', bridge);
