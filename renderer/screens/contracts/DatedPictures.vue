<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { useTheme } from '../../stores/theme';
import ChartPanel from '../../ui/charts/ChartPanel.vue';
import TabBar from '../../ui/widgets/TabBar.vue';
import type { DatedPicture } from './dated-pictures';

/** One panel for several pictures of the terms. It turns to a picture when the terms first give rise to it. */
const props = defineProps<{ pictures: DatedPicture[]; empty: string }>();
const theme = useTheme();

const chosen = ref<string>();
const shown = computed(() => props.pictures.find(({ tab }) => tab === chosen.value) ?? props.pictures.at(0));
const tabs = computed(() => props.pictures.map(({ tab }) => ({ value: tab, label: tab })));

const seen = new Set(props.pictures.map(({ tab }) => tab));
watch(tabs, (now) => {
  for (const { value } of now.filter((tab) => !seen.has(tab.value))) {
    seen.add(value);
    chosen.value = value;
  }
});
</script>

<template>
  <ChartPanel :title="shown?.title ?? 'Terms'" :option="shown?.option(theme.palette)" :empty="empty">
    <template #actions>
      <slot :tab="shown?.tab" />
      <TabBar
        v-if="shown && tabs.length > 1"
        :model-value="shown.tab"
        label="Picture"
        :tabs="tabs"
        @update:model-value="chosen = $event"
      />
    </template>
  </ChartPanel>
</template>
