<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

/** Open for as long as it is mounted. The `footer` slot holds the button that accepts, which Enter presses too. */
defineProps<{ title: string; hint?: string; width: number }>();
defineEmits<{ accept: []; close: [] }>();
const dialog = useTemplateRef('dialog');
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <Teleport to="body">
    <dialog ref="dialog" class="panel" :style="{ width: `${width}px` }" :aria-label="title" @close="$emit('close')">
      <form class="stack" @submit.prevent="$emit('accept')">
        <h2>{{ title }}</h2>
        <div class="stack scroll"><slot /></div>
        <footer class="row">
          <span class="hint fill">{{ hint }}</span>
          <button type="button" class="button" @click="dialog?.close()">Cancel</button>
          <slot name="footer" />
        </footer>
      </form>
    </dialog>
  </Teleport>
</template>

<style scoped>
dialog {
  max-width: 94vw;
  margin-top: 5vh;
  padding: 14px;
  color: inherit;
  box-shadow: var(--shadow);
}

dialog::backdrop {
  background: rgb(8 12 18 / 55%);
}

form {
  max-height: calc(90vh - 30px);
}

h2 {
  font-size: 15px;
}

/* Room for the ring of a field that has the focus. */
.scroll {
  margin: -2px;
  padding: 2px;
}
</style>
