<script setup lang="ts" generic="Value extends string">
const props = defineProps<{ label: string; tabs: readonly { value: Value; label: string }[] }>();
const chosen = defineModel<Value>({ required: true });

function step(event: KeyboardEvent, by: number): void {
  const count = props.tabs.length;
  const next = (props.tabs.findIndex((tab) => tab.value === chosen.value) + by + count) % count;
  chosen.value = props.tabs[next].value;
  (event.currentTarget as HTMLElement).querySelectorAll('button')[next].focus();
}
</script>

<template>
  <div
    class="tabs"
    role="tablist"
    :aria-label="label"
    @keydown.left="step($event, -1)"
    @keydown.right="step($event, 1)"
  >
    <button
      v-for="tab in tabs"
      :key="tab.value"
      type="button"
      role="tab"
      :aria-selected="tab.value === chosen"
      :tabindex="tab.value === chosen ? 0 : -1"
      @click="chosen = tab.value"
    >
      {{ tab.label }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: inline-flex;
  flex: none;
  width: fit-content;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
}

button {
  height: 24px;
  padding: 0 12px;
  border: 0;
  border-radius: 4px;
  background: none;
  color: var(--text-muted);
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  color: var(--text);
}

button[aria-selected='true'] {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 600;
}
</style>
