import './app/no-eval';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './app/App.vue';

createApp(App).use(createPinia()).mount('#app');
