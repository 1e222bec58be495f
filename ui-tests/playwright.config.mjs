import { defineConfig } from '@playwright/test';
import path from 'node:path';

import {
  findChromium,
  PYTHON,
  ROOT,
  venvEnvironment
} from '../scripts/environment.mjs';

const port = process.env.JUPYTER_TEST_PORT ?? '8871';
const baseURL = `http://127.0.0.1:${port}`;
const outputDir = path.join(ROOT, 'build', 'ui-tests');

export default defineConfig({
  testMatch: '**/*.spec.ts',
  projects: [
    { name: 'quick', testIgnore: '**/ui-tests/slow/**' },
    { name: 'slow', testMatch: '**/ui-tests/slow/**/*.spec.ts' }
  ],
  outputDir,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 1,
  use: {
    baseURL,
    viewport: { width: 1400, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-gpu',
        '--disable-quic'
      ]
    }
  },
  webServer: {
    command: `"${PYTHON}" -m jupyterlab --config jupyter_server_test_config.py --port ${port}`,
    url: `${baseURL}/lab`,
    env: venvEnvironment({
      JUPYTERLAB_SETTINGS_DIR: path.join(outputDir, 'settings')
    }),
    gracefulShutdown: { signal: 'SIGTERM', timeout: 10_000 },
    timeout: 120_000
  }
});
