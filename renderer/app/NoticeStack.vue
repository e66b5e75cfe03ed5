<script setup lang="ts">
import { useNotices, type Notice } from '../stores/notices';
import IconButton from '../ui/widgets/IconButton.vue';

const notices = useNotices();
/** Older ones wait behind these, so that a run of deletions does not bury the screen. */
const MOST_SHOWN = 3;

function act({ id, action }: Notice): void {
  notices.dismiss(id);
  void notices.attempt(() => action?.run());
}
</script>

<template>
  <section class="notices stack" aria-label="Notices" aria-live="polite">
    <div
      v-for="notice in notices.shown.slice(-MOST_SHOWN)"
      :key="notice.id"
      class="panel row notice"
      :class="{ failed: notice.failed }"
      :role="notice.failed ? 'alert' : undefined"
    >
      <span class="fill">{{ notice.text }}</span>
      <button v-if="notice.action" type="button" class="button" @click="act(notice)">{{ notice.action.label }}</button>
      <IconButton icon="close" label="Dismiss" @click="notices.dismiss(notice.id)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 20;
  bottom: 18px;
  right: 18px;
  max-width: 480px;
}

.notice {
  padding: 6px 6px 6px 12px;
  border-left: 3px solid var(--accent);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

.failed {
  border-left-color: var(--danger);
}
</style>
