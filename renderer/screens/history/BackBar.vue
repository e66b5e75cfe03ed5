<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import { useHistory } from './store';

/** The head of an opened run or comparison. The slot holds its actions. */
defineProps<{ title: string; detail: string }>();
const history = useHistory();
const back = useTemplateRef('back');

onMounted(() => back.value?.focus());
</script>

<template>
  <header class="panel row bar">
    <button ref="back" type="button" class="button" @click="history.opened = []">← All runs</button>
    <h2 class="truncate" :title="title">{{ title }}</h2>
    <span class="muted truncate detail">{{ detail }}</span>
    <slot />
  </header>
</template>

<style scoped>
.bar {
  flex: none;
  padding: 6px;
}

h2 {
  font-size: 15px;
}

.detail {
  flex: 1 0 auto;
}
</style>
