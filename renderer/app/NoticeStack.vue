<script setup lang="ts">
import { computed } from 'vue';
import { useNotices, type Notice } from '../stores/notices';
import IconButton from '../ui/widgets/IconButton.vue';

/** A strip under the screen, so that it covers nothing. Older notices wait behind the newest. */
const notices = useNotices();
const MOST_SHOWN = 2;
const shown = computed(() => notices.shown.slice(-MOST_SHOWN));

function act({ id, action }: Notice): void {
  notices.dismiss(id);
  void notices.attempt(() => action?.run());
}
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <div
      v-for="notice in shown"
      :key="notice.id"
      class="message row notice"
      :class="{ error: notice.failed }"
      :role="notice.failed ? 'alert' : undefined"
    >
      <span class="fill scroll text">{{ notice.text }}</span>
      <button v-if="notice.action" type="button" class="button small" @click="act(notice)">
        {{ notice.action.label }}
      </button>
      <IconButton icon="close" label="Dismiss" @click="notices.dismiss(notice.id)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  display: flex;
  flex: none;
  gap: var(--gap);
  padding-inline: var(--gap);
}

.notice {
  flex: 1 1 auto;
  margin-bottom: 6px;
  padding: 1px 2px 1px 10px;
}

.notice:not(.error) {
  color: var(--text);
}

.text {
  max-height: 72px;
}
</style>
