<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import type { StoredValuation } from '../../../electron/workspace/documents';
import { onCommand } from '../../bridge/commands';
import ReportBid from './ReportBid.vue';
import ReportSheet from './ReportSheet.vue';

defineProps<{ run: StoredValuation }>();
defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');

function print(): void {
  window.print();
}

onMounted(() => dialog.value?.showModal());
onCommand('print-report', print);
</script>

<template>
  <Teleport to="body">
    <dialog ref="dialog" class="report-dialog" aria-label="Report" @close="$emit('close')">
      <div class="row bar">
        <h2>Report</h2>
        <span class="hint fill">For A4 or Letter. For a file, choose PDF in the print dialog.</span>
        <button type="button" class="button primary" autofocus @click="print">Print…</button>
        <button type="button" class="button" @click="dialog?.close()">Close</button>
      </div>
      <div class="paper" tabindex="0">
        <ReportSheet :run="run" /><ReportBid v-if="run.bid || run.backtest" :run="run" />
      </div>
    </dialog>
  </Teleport>
</template>

<style>
.report-dialog {
  padding: 0;
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow);
}

.report-dialog > .bar {
  padding: 8px 12px;
  border-bottom: 1px solid var(--line);
}

.report-dialog > .paper {
  max-height: calc(100vh - 90px);
  padding: 10mm 12mm;
  overflow: auto;
  background: #ffffff;
}

@media screen {
  .report-dialog::backdrop {
    background: rgb(10 15 25 / 55%);
  }
}

@page {
  margin: 12mm;
}

@media print {
  body:has(.report-dialog) {
    height: auto;
    background: none;
  }

  body:has(.report-dialog) > #app,
  .report-dialog::backdrop,
  .report-dialog > .bar {
    display: none;
  }

  .report-dialog:modal {
    position: absolute;
    inset: 0 0 auto;
    max-width: none;
    max-height: none;
    overflow: visible;
    border: 0;
    box-shadow: none;
  }

  .report-dialog > .paper {
    max-height: none;
    padding: 0;
    overflow: visible;
    outline: 0;
  }
}
</style>
