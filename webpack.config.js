// `npm run build` compiles the kernels, runs this and writes the library's types. `npx webpack` only runs this.
const path = require('node:path');
const HtmlPlugin = require('html-webpack-plugin');
const CssPlugin = require('mini-css-extract-plugin');
const MinimizerPlugin = require('minimizer-webpack-plugin');
const { BannerPlugin, DefinePlugin, IgnorePlugin } = require('webpack');
const { addinFiles, contentSecurityPolicy, icon, readCatalogue } = require('./scripts/bundle/addin');
const { emitFiles } = require('./scripts/bundle/emit');
const folders = require('./scripts/bundle/folders');
const { billOfMaterials, notices } = require('./scripts/bundle/notices');

const HASHED = '[name].[contenthash].js';

function common(name, out, filename, plugins) {
  const swc = { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic', importSource: 'preact' } } } };
  return {
    name,
    mode: 'production',
    context: __dirname,
    output: {
      path: path.resolve(out),
      filename,
      // Excel caches hard, so a worker's name changes with its code and its kernels.
      chunkFilename: HASHED,
      // Only stale bundles go, since the folder may hold files of the user's own.
      clean: { keep: (file) => !/^[\w-]+\.[0-9a-f]{20}\.(js|css)$/.test(file) },
    },
    resolve: { extensions: ['.ts', '.tsx', '...'] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: 'swc-loader', options: swc },
        // An index of dsl then brings in only the files that are used, so a worker does not load the parser.
        { include: path.join(__dirname, 'dsl'), sideEffects: false },
        { test: /\.(alm|csv)$/, type: 'asset/source' },
        { test: /\.css$/, use: [CssPlugin.loader, 'css-loader'] },
      ],
    },
    plugins: [
      ...plugins,
      // linkedom would use this package if it were there, but the report draws nothing on a canvas.
      new IgnorePlugin({ resourceRegExp: /^canvas$/ }),
      emitFiles((compilation) => ({
        'NOTICES.txt': notices(compilation),
        'sbom.cdx.json': billOfMaterials(compilation),
      })),
    ],
    optimization: {
      // The libraries' licence comments go, since NOTICES.txt has each licence once.
      minimizer: [
        new MinimizerPlugin({
          minify: MinimizerPlugin.swcMinify,
          extractComments: false,
          minimizerOptions: { format: { comments: false } },
        }),
      ],
      // A worker in several files can fail in silence, so each target says what may be split from one.
      splitChunks: { chunks: (chunk) => !chunk.hasRuntime() },
    },
    cache: { type: 'filesystem', name, buildDependencies: { config: [__filename] } },
    performance: false,
  };
}

/** webpack would start a web worker of several files inside a promise, where an error never reaches the page. */
function startWorkersSynchronously({ hooks }) {
  hooks.thisCompilation.tap('startWorkersSynchronously', (compilation) =>
    compilation.hooks.runtimeModule.tap('startWorkersSynchronously', (module) => {
      if (module.asyncChunkLoading) module.asyncChunkLoading = false;
    }),
  );
}

function page(name, out, entry, plugins) {
  const css = new CssPlugin({ filename: '[name].[contenthash].css' });
  const config = common(name, out, HASHED, [css, startWorkersSynchronously, ...plugins]);
  // The models are then downloaded once, even those of which the two workers use different exports.
  const inBothWorkers = {
    name: 'models',
    chunks: /^(engine|pool)-worker$/,
    minChunks: 2,
    enforce: true,
    usedExports: false,
  };
  config.optimization.splitChunks.cacheGroups = { inBothWorkers };
  return { ...config, target: ['web', 'es2022'], entry };
}

const targets = {
  node({ out = folders.node }) {
    const shebang = new BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, test: 'alm.js' });
    const config = common('node', out, '[name].js', [shebang]);
    const inBothEntries = { name: 'engine', chunks: /^(alm|index)$/, minChunks: 2 };
    config.optimization.splitChunks.cacheGroups = { inBothEntries };
    // Left to find the bare name `Worker`, webpack takes Node's for the web's, and breaks the call.
    config.module.parser = { javascript: { worker: ['Worker from node:worker_threads'] } };
    return {
      ...config,
      target: 'node20.19',
      entry: {
        alm: './src/hosts/cli/index.ts',
        // Static assignments are what lets `import { openEngine }` find the exports of a CommonJS file.
        index: { import: './src/index.ts', library: { type: 'commonjs-static' } },
      },
    };
  },

  addin({ out = folders.addin, address, namespace }) {
    const catalogue = readCatalogue({ address, namespace });
    return page('addin', out, { addin: { import: './src/hosts/excel/index.ts', filename: 'addin.js' } }, [
      new DefinePlugin({
        PARAMETER_COUNTS: JSON.stringify(catalogue.parameterCounts),
        NAMESPACE: JSON.stringify(namespace ?? ''),
      }),
      new HtmlPlugin({
        template: './src/hosts/excel/page.html',
        filename: 'taskpane.html',
        templateParameters: { contentSecurityPolicy },
        scriptLoading: 'blocking',
        hash: true,
      }),
      emitFiles(() => addinFiles(catalogue, { address, namespace })),
    ]);
  },

  workbench({ out = folders.workbench }) {
    return page('workbench', out, { workbench: './src/hosts/workbench/index.ts' }, [
      new HtmlPlugin({ template: './src/hosts/workbench/index.html' }),
      emitFiles(() => ({ 'icon-32.png': icon('icon-32.png') })),
    ]);
  },
};

/** `target` picks one of the three; `out`, `address` and `namespace` go to it. */
module.exports = ({ target, ...options } = {}) =>
  (target ? [target] : Object.keys(targets)).map((name) => targets[name](options));
