import './app/no-eval';
import './ui/styles/tokens.css';
import './ui/styles/base.css';
import './ui/styles/controls.css';
import './ui/styles/layout.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './app/App.vue';

createApp(App).use(createPinia()).mount('#app');
