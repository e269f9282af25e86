export default {
  // Besides those that package.json's scripts and the tools' configs name.
  entry: [
    '{rolldown,vitest}.config.ts',
    'electron/cli/main.ts',
    'electron/host/export/export-worker.ts',
    'electron/host/workers/worker.ts',
    'electron/library/index.ts',
    'electron/main/{main,preload}.ts',
    'shared/engine/fast/kernel/index.ts',
    'shared/engine/fast/kernel-binary.d.ts',
    'resources/**/*.ts',
    'test/**/*.test.ts',
    'test/bench/{analysis,engine,history}.ts',
    'test/fixtures/**/*.ts',
  ],
  // Loading these two configs would compile the kernel.
  rolldown: false,
  vitest: false,
  // Its font files are found by path.
  ignoreDependencies: ['@expo-google-fonts/arimo'],
  ignoreBinaries: ['squeue'],
};
