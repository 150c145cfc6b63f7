const { Compilation, sources } = require('webpack');

/** A webpack plugin that adds the files that `make` returns, by name, to the output. */
exports.emitFiles = (make) => (compiler) => {
  compiler.hooks.thisCompilation.tap('emitFiles', (compilation) => {
    compilation.hooks.processAssets.tap({ name: 'emitFiles', stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      for (const [name, content] of Object.entries(make(compilation))) {
        compilation.emitAsset(name, new sources.RawSource(content));
      }
    });
  });
};
