<script setup lang="ts">
import RunBrowser from './RunBrowser.vue';
import RunComparison from './RunComparison.vue';
import RunView from './RunView.vue';
import { useHistory } from './store';

const history = useHistory();
</script>

<template>
  <RunComparison v-if="history.opened.length === 2" :before="history.opened[0]" :after="history.opened[1]" />
  <RunView v-else-if="history.opened.length === 1" :key="history.opened[0].id" :run="history.opened[0]" />
  <!-- Hidden, not removed, so that the list keeps its place while a run is open. -->
  <RunBrowser v-show="history.opened.length === 0" />
</template>
