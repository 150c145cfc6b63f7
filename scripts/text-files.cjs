// Lets scripts that run the TypeScript source import scenarios and tables as text, as webpack does.
const { readFileSync } = require('node:fs');

for (const extension of ['.alm', '.csv']) {
  require.extensions[extension] = (module, file) => {
    module.exports = readFileSync(file, 'utf8');
  };
}
