<script setup lang="ts">
import BackupsDialog from './backups/BackupsDialog.vue';
import SelectField from '../ui/fields/SelectField.vue';
import { formMessage } from '../ui/fields/wording';
import { useGuide } from '../screens/guide/store';
import { useDocuments } from '../stores/documents';
import { useNavigation } from '../stores/navigation';
import { THEMES, useTheme } from '../stores/theme';
import logo from './logo.svg?no-inline';
import { SCREEN_ORDER, SCREEN_TITLES, SHORTCUTS } from '../bridge/shortcuts';
import { MODIFIER_KEY } from '../ui/format/labels';

const navigation = useNavigation();
const documents = useDocuments();
const guide = useGuide();
const theme = useTheme();
const themes = THEMES.map((value) => ({ value, label: `${value[0].toUpperCase()}${value.slice(1)} theme` }));
</script>

<template>
  <header class="bar">
    <span class="row brand"><img :src="logo" alt="" width="20" height="20" />Cavern</span>
    <nav class="fill" aria-label="Screens">
      <button
        v-for="screen in SCREEN_ORDER"
        :key="screen"
        type="button"
        :aria-current="screen === navigation.screen ? 'page' : undefined"
        :title="`${MODIFIER_KEY}+${SHORTCUTS[`show:${screen}`]}`"
        @click="navigation.screen = screen"
      >
        {{ SCREEN_TITLES[screen] }}
      </button>
    </nav>
    <template v-for="draft in documents.unsaved" :key="draft.id">
      <span v-if="draft.saveProblem" class="badge error truncate" :title="formMessage(draft.saveProblem)"
        >Unsaved {{ draft.kind }}: {{ draft.name }}</span
      >
    </template>
    <button v-if="!guide.bid" type="button" class="button" @click="guide.bid = {}">Bid on a contract</button>
    <BackupsDialog />
    <SelectField v-model="theme.choice" label="Theme" :options="themes" compact />
  </header>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 42px;
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.brand {
  margin-right: 14px;
  font-size: 15px;
  font-weight: 600;
}

nav {
  display: flex;
  align-self: stretch;
  min-width: max-content;
}

nav > button {
  padding: 2px 14px 0;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--text-muted);
  font-weight: 600;
  cursor: pointer;
}

nav > button:hover {
  color: var(--text);
}

nav > button[aria-current] {
  border-color: var(--accent);
  color: var(--accent);
}

.badge {
  flex: 0 1 auto;
  max-width: 260px;
}
</style>
