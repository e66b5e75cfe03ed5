<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue';
import type { Command } from '../../electron/workspace/requests';
import { runCommand } from '../bridge/commands';
import AppIcon from '../widgets/AppIcon.vue';

const ITEMS: { command: Command; label: string }[] = [
  { command: 'export-workbook', label: 'Excel workbook' },
  { command: 'print-report', label: 'One-page report' },
  { command: 'export-case', label: 'Case file' },
];
const open = ref(false);
const root = useTemplateRef('root');
const opener = useTemplateRef('opener');

async function step(by: number): Promise<void> {
  open.value = true;
  await nextTick();
  const items = [...(root.value?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? [])];
  const at = items.findIndex((item) => item === document.activeElement);
  items.at(at < 0 ? Math.min(by, 0) : (at + by) % items.length)?.focus();
}

function close(command?: Command): void {
  opener.value?.focus();
  open.value = false;
  if (command) runCommand(command);
}

function leave({ relatedTarget }: FocusEvent): void {
  if (!root.value?.contains(relatedTarget as Node | null)) open.value = false;
}
</script>

<template>
  <div
    ref="root"
    class="export"
    @focusout="leave"
    @keydown.esc.stop="close()"
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
  >
    <button
      ref="opener"
      type="button"
      class="button"
      aria-haspopup="menu"
      :aria-expanded="open"
      @click="open ? close() : step(1)"
    >
      Export <AppIcon name="chevron" />
    </button>
    <div v-if="open" class="panel items" role="menu" aria-label="Export">
      <button
        v-for="{ command, label } in ITEMS"
        :key="command"
        type="button"
        role="menuitem"
        tabindex="-1"
        class="button"
        @click="close(command)"
      >
        {{ label }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.export {
  position: relative;
  flex: none;
}

.items {
  position: absolute;
  z-index: 5;
  top: calc(100% + 4px);
  right: 0;
  display: grid;
  padding: 4px;
  box-shadow: var(--shadow);
}

.items > button {
  justify-content: start;
  min-width: 160px;
  border: 0;
}
</style>
