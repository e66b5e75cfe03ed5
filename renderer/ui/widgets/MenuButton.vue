<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue';
import AppIcon from './AppIcon.vue';

interface Item {
  label: string;
  run(): unknown;
}

/** `alignEnd` opens the menu toward the left, for a button at the window's right edge. */
defineProps<{ label: string; items: readonly Item[]; alignEnd?: boolean }>();
const open = ref(false);
const root = useTemplateRef('root');
const opener = useTemplateRef('opener');

function step(by: number): void {
  const entries = [...(root.value?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? [])];
  entries.at((entries.findIndex((entry) => entry === document.activeElement) + by) % entries.length)?.focus();
}

async function show(): Promise<void> {
  open.value = true;
  await nextTick();
  step(1);
}

function close(): void {
  opener.value?.focus();
  open.value = false;
}

function choose(item: Item): void {
  close();
  item.run();
}

function leave({ relatedTarget }: FocusEvent): void {
  if (!root.value?.contains(relatedTarget as Node | null)) open.value = false;
}
</script>

<template>
  <div
    ref="root"
    class="menu-button"
    @focusout="leave"
    @keydown.esc="close"
    @keydown.down.prevent="show"
    @keydown.up.prevent="step(-1)"
  >
    <button
      ref="opener"
      type="button"
      class="button"
      aria-haspopup="menu"
      :aria-expanded="open"
      @click="open ? close() : show()"
    >
      {{ label }}<AppIcon name="chevron" />
    </button>
    <div v-if="open" class="panel menu" :class="{ end: alignEnd }" role="menu" :aria-label="label">
      <button
        v-for="item in items"
        :key="item.label"
        type="button"
        role="menuitem"
        tabindex="-1"
        @mousedown.prevent
        @click="choose(item)"
      >
        {{ item.label }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.menu-button {
  position: relative;
  flex: none;
}
.button {
  width: 100%;
}

.menu {
  position: absolute;
  z-index: 10;
  top: calc(100% + 3px);
  display: grid;
  min-width: 100%;
  padding: 4px;
  box-shadow: var(--shadow);
}

.end {
  right: 0;
}

.menu > button {
  padding: 6px 8px;
  border: 0;
  border-radius: 4px;
  background: none;
  text-align: left;
  white-space: nowrap;
}

.menu > button:hover {
  background: var(--accent-soft);
  cursor: pointer;
}
</style>
