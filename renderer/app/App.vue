<script setup lang="ts">
import { defineAsyncComponent, ref, watch } from 'vue';
import { SCREEN_TITLES } from '../bridge/shortcuts';
import { useTask } from '../bridge/task';
import FileCommands from '../screens/export/FileCommands.vue';
import { useGuide } from '../screens/guide/store';
import { useDocuments } from '../stores/documents';
import { useNavigation } from '../stores/navigation';
import { useNotices } from '../stores/notices';
import { usePrices } from '../stores/prices';
import { useSelection } from '../stores/selection';
import { useSettings } from '../stores/settings';
import { useValuation } from '../stores/valuation';
import { connectToHost } from './host';
import NavigationBar from './NavigationBar.vue';
import NoticeStack from './NoticeStack.vue';
import { SCREENS } from './screens';

const GuideBar = defineAsyncComponent(() => import('../screens/guide/GuideBar.vue'));

const guide = useGuide();
const navigation = useNavigation();
const documents = useDocuments();
const selection = useSelection();
const opening = useTask();
const opened = ref(false);

function open(): void {
  void opening.run(async () => {
    await Promise.all([useSettings().load(), documents.load(), usePrices().load()]);
    if (documents.ofKind('contract').some(({ body }) => body.status === 'held')) navigation.screen = 'book';
    opened.value = true;
  });
}

watch(
  () => [opened.value, selection.contractId, navigation.screen],
  () => opened.value && useNotices().attempt(useValuation().recall),
);

connectToHost();
open();
</script>

<template>
  <div class="frame">
    <NavigationBar />
    <GuideBar v-if="opened && guide.bid" />
    <main v-if="opened" class="fill scroll">
      <h1 class="visually-hidden">{{ SCREEN_TITLES[navigation.screen] }}</h1>
      <component :is="SCREENS[navigation.screen]" />
    </main>
    <main v-else-if="opening.problem" class="empty">
      <h2>The workspace could not be opened</h2>
      <p class="message error" role="alert">{{ opening.problem.message }}</p>
      <button type="button" class="button" @click="open">Try again</button>
    </main>
    <FileCommands v-if="opened" />
    <NoticeStack />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
