/** The layers of shared/, lowest first. Each imports only from those before it. */
const LAYERS = [
  'common/',
  'topology/',
  'routing/',
  'traffic/',
  'design/',
  'engine/',
  'analysis/',
  'models/',
  'study/',
  'formats/',
  'drawing/',
  'figure/',
  'api\\.ts',
  '(commands|reports)\\.ts',
];

/** The same for electron/host. */
const HOST_LAYERS = [
  'files/',
  'store/',
  'workers/',
  'sweeps/',
  'questions/',
  'export/',
  'slurm/',
  'api/',
];

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

function inOrder(root, layers) {
  const pathOf = (some) => `^${root}/(?:${some.join('|')})`;
  return [
    ...layers.map((layer, rank) =>
      forbid(
        'layer-order',
        'A layer imports only from those before it.',
        { path: pathOf([layer]) },
        { path: `^${root}/`, pathNot: pathOf(layers.slice(0, rank + 1)) },
      ),
    ),
    forbid(
      'unknown-layer',
      'Give this folder its place in .dependency-cruiser.js.',
      { path: `^${root}/`, pathNot: pathOf(layers) },
      {},
    ),
  ];
}

/** A folder imports no source of ours but its own and these. */
const only = (folder, ...others) =>
  forbid(
    'folder-boundary',
    'docs/architecture.md says what each folder may import.',
    { path: `^${folder}/` },
    {
      path: '^(shared|electron|renderer|scripts|test)/',
      pathNot: `^(${[folder, ...others].join('|')})/`,
    },
  );

export default {
  forbidden: [
    forbid('no-circle', 'Move what both need into a file below them.', {}, { circular: true }),
    forbid(
      'unresolved',
      'The other rules cannot judge an import that is not found.',
      {},
      // The build makes the kernel's binary.
      { couldNotResolve: true, path: '^\\.', pathNot: '/kernel-binary(\\.js)?$' },
    ),
    ...inOrder('shared', LAYERS),
    ...inOrder('electron/host', HOST_LAYERS),
    only('shared'),
    only('renderer', 'shared'),
    only('electron/host', 'shared'),
    only('electron/library', 'shared', 'electron/host'),
    only('electron/cli', 'shared', 'electron/host'),
    only('electron/main', 'shared', 'electron/host'),
    forbid(
      'no-node',
      'This folder also runs in a browser.',
      { path: '^(shared|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'no-electron',
      'Only electron/main imports Electron.',
      { pathNot: '^electron/main/' },
      { path: '(^|/)node_modules/electron/' },
    ),
    forbid(
      'public-routing-api',
      'Users copy a built-in algorithm into a file of their own, which has the public API alone.',
      { path: '^shared/routing/(algorithms|multicast)/' },
      { pathNot: '^shared/routing/api\\.ts$' },
    ),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
};
