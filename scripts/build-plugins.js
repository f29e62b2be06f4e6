// Modules that the bundles get in place of the packages' own.

/**
 * @param {string} name
 * @param {RegExp} importers The files that get `contents` when they import `name`.
 * @param {string} contents
 * @returns {import('esbuild').Plugin}
 */
function standIn(name, importers, contents) {
  const filter = new RegExp(`^${name}$`);
  return {
    name,
    setup(bundler) {
      bundler.onResolve({ filter }, ({ importer }) =>
        importers.test(importer) ? { path: name, namespace: 'stand-in' } : undefined,
      );
      bundler.onLoad({ filter, namespace: 'stand-in' }, () => ({
        contents,
        resolveDir: import.meta.dirname,
      }));
    },
  };
}

/** Loading Unicode's width tables takes as long as starting Node, and our help has no wide character. */
export const plainWidthForYargs = standIn(
  'string-width',
  /node_modules\/(yargs|cliui|wrap-ansi)\//,
  'export default (text) => text.length;',
);

/** A program in the sandbox has no node_modules, so HiGHS must carry its WebAssembly within it. */
export const highsInOneFile = standIn(
  'highs',
  /reference-solvers\//,
  `import wasm from 'highs/runtime';
   const instantiateWasm = (imports, done) => WebAssembly.instantiate(wasm, imports).then((made) => done(made.instance));
   export default () => require('highs')({ instantiateWasm });`,
);
