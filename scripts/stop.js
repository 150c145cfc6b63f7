const { readArguments } = require('./launch/arguments');
const { install } = require('./launch/install');
const { main } = require('./launch/run');

main(async () => {
  readArguments();
  await install();
  await require('./launch/hosts').stopHost();
});
