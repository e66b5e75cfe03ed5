<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue';
import type { Backup, WorkspaceStatus } from '../../../electron/workspace/requests';
import { request } from '../../bridge/client';
import { onCommand } from '../../bridge/commands';
import { useTask } from '../../bridge/task';
import { formatTimestamp } from '../../ui/format/dates';
import { formatNumber } from '../../ui/format/numbers';
import { useDocuments } from '../../stores/documents';

const KINDS: [RegExp, string][] = [
  [/^daily-/, 'Daily'],
  [/^recent\./, 'Latest ledgers and prices'],
  [/^manual-/, 'Made by you'],
  [/^before-restore-/, 'Before a restore'],
  [/^before-damage-/, 'Before the damage'],
  [/^format-/, 'Before an upgrade'],
];

const dialog = useTemplateRef<HTMLDialogElement>('dialog');
const status = shallowRef<WorkspaceStatus>();
const task = useTask();
const documents = useDocuments();

function kindOf({ name }: Backup): string {
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

async function refresh(name: 'workspace.status' | 'workspace.backUp'): Promise<void> {
  await task.run(async () => {
    if (name === 'workspace.backUp') await documents.saveAll();
    status.value = await request(name, {});
  });
}

function open(): void {
  if (!dialog.value?.open) dialog.value?.showModal();
  void refresh('workspace.status');
}

/** The host reloads the page once the workspace is replaced. */
function restore({ name }: Backup): void {
  void task.run(async () => {
    await documents.saveAll();
    await request('workspace.restore', { name });
  });
}

onCommand('backups', open);
onMounted(async () => {
  await refresh('workspace.status');
  if (status.value?.setAside) open();
});
</script>

<template>
  <button type="button" class="button quiet" @click="open">Backups</button>
  <dialog ref="dialog" class="panel" aria-labelledby="backups-title">
    <div class="stack">
      <h2 id="backups-title">Backups</h2>
      <p v-if="status?.setAside" class="message warning" role="alert">
        The workspace was damaged, so Cavern started a new one.
        {{ status.backups.length > 0 ? 'Restore a backup below to get your work back.' : 'There is no backup here.' }}
        The damaged file is kept as {{ status.setAside }}.
      </p>
      <p class="muted">
        A backup holds every hub, price, contract, ledger, model, scenario and valuation. Restoring one first backs up
        what it replaces.
      </p>
      <div v-if="status?.backups.length" class="scroll list">
        <table class="table">
          <thead>
            <tr>
              <th class="text">Saved</th>
              <th class="text">Kind</th>
              <th>Size (MB)</th>
              <th><span class="visually-hidden">Action</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="backup in status.backups" :key="backup.name">
              <td class="text">{{ formatTimestamp(backup.savedAt) }}</td>
              <td class="text" :title="backup.name">{{ kindOf(backup) }}</td>
              <td>{{ formatNumber(backup.bytes / 1e6, 2) }}</td>
              <td>
                <button type="button" class="button" :disabled="task.busy" @click="restore(backup)">Restore</button>
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-else>No backups yet. Cavern makes one on each day that you use it.</p>
      <p v-if="status" class="hint folder">
        Kept in {{ status.backupFolder }}. To restore a backup from elsewhere, copy it there.
      </p>
      <p v-if="task.problem" class="message error" role="alert">{{ task.problem.message }}</p>
      <div class="row actions">
        <button type="button" class="button primary" :disabled="task.busy" @click="refresh('workspace.backUp')">
          Back up now
        </button>
        <button type="button" class="button" autofocus @click="dialog?.close()">Close</button>
      </div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: 600px;
  margin: auto;
  padding: 16px 18px;
  color: var(--text);
}

dialog::backdrop {
  background: rgb(0 0 0 / 45%);
}

h2 {
  font-size: 16px;
}

.list {
  max-height: 280px;
}

.folder {
  overflow-wrap: anywhere;
}

.actions {
  justify-content: flex-end;
}
</style>
