<script setup lang="ts">
import { defineAsyncComponent, useTemplateRef } from 'vue';
import { onCommand } from '../../bridge/commands';
import { useNotices } from '../../stores/notices';
import { onExportCommands } from './commands';
import { useExports } from './store';

/** Serves the File menu on every screen. What is heavy loads when it is first asked for. */
const ReportDialog = defineAsyncComponent(() => import('./ReportDialog.vue'));
const exported = useExports();
const notices = useNotices();
const picker = useTemplateRef('picker');

async function importChosen(): Promise<void> {
  const file = picker.value?.files?.[0];
  if (!picker.value || !file) return;
  // So that choosing the same file again, once it is mended, is a change.
  picker.value.value = '';
  await (await import('./import-case')).importCase(file);
}

onExportCommands();
onCommand('import-case', () => picker.value?.click());
</script>

<template>
  <input
    ref="picker"
    type="file"
    accept=".json,application/json"
    aria-label="Case file"
    hidden
    @change="notices.attempt(importChosen)"
  />
  <ReportDialog
    v-if="exported.report"
    :key="exported.report.id"
    :run="exported.report"
    @close="exported.report = undefined"
  />
</template>
