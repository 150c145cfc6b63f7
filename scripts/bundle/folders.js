const path = require('node:path');
const { root } = require('../launch/run');

/** Where each target is built. */
module.exports = {
  node: path.join(root, 'dist'),
  addin: path.join(root, 'build/addin'),
  workbench: path.join(root, 'build/workbench'),
};
