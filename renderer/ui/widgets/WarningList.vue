<script setup lang="ts">
import { computed, ref } from 'vue';
import { formMessage } from '../fields/wording';
import AppIcon from './AppIcon.vue';

/** The first warning in plain view, and the other warnings and the notes behind a count. */
const props = withDefaults(defineProps<{ warnings: readonly string[]; notes?: readonly string[] }>(), {
  notes: () => [],
});

const open = ref(false);

function counted(count: number, noun: string): string[] {
  return count > 0 ? [`${count} ${noun}${count === 1 ? '' : 's'}`] : [];
}

const folded = computed(() =>
  [...counted(props.warnings.length - 1, 'more warning'), ...counted(props.notes.length, 'note')].join(', '),
);
</script>

<template>
  <div
    v-if="warnings.length + notes.length > 0"
    class="row list"
    :class="{ 'message warning': warnings.length > 0 }"
    role="status"
  >
    <div v-if="warnings.length > 0 || open" class="fill scroll lines" :tabindex="open ? 0 : undefined">
      <p v-for="message in open ? warnings : warnings.slice(0, 1)" :key="message">{{ formMessage({ message }) }}</p>
      <p v-for="message in open ? notes : []" :key="message" class="muted">{{ formMessage({ message }) }}</p>
    </div>
    <button v-if="folded" type="button" class="link row fold" :aria-expanded="open" @click="open = !open">
      {{ folded }}<AppIcon name="chevron" :class="{ turned: open }" />
    </button>
  </div>
</template>

<style scoped>
.list {
  flex: none;
  align-items: start;
}

.lines {
  max-height: 150px;
}

.lines > p + p {
  margin-top: 4px;
}

.fold {
  flex: none;
  gap: 2px;
  font-size: 12px;
  line-height: 18px;
}

.warning > .fold {
  color: inherit;
  font-weight: 600;
}

.turned {
  rotate: 180deg;
}
</style>
