import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

// The targets are those of the oldest Electron that the tests run on.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      rolldownOptions: {
        input: {
          main: 'electron/main/main.ts',
          engine: 'electron/engine/process.ts',
          'job-thread': 'electron/engine/job-thread.ts',
          cli: 'cli/main.ts',
        },
        // Chunks stand beside the entries, so that __dirname means one folder everywhere.
        output: { format: 'cjs', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: { preload: 'electron/preload/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
