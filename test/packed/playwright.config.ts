import { defineConfig } from '@playwright/test';

export default defineConfig({ timeout: 60_000, reporter: 'list', outputDir: '../../test-results/packed' });
