import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent } from '../workspace/requests';
import { CHANNELS } from './channels';

const listeners = new Set<(event: HostEvent) => void>();
ipcRenderer.on(CHANNELS.event, (_sender, event: HostEvent) => listeners.forEach((listener) => listener(event)));

const bridge: Bridge = {
  host: 'electron',
  request: (name, payload) => ipcRenderer.invoke(CHANNELS.request, name, payload),
  saveFile: (suggestedName, base64) => ipcRenderer.invoke(CHANNELS.saveFile, { suggestedName, base64 }),
  onEvent(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
};

contextBridge.exposeInMainWorld('cavern', bridge);
