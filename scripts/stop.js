const { install } = require('./launch/install');
const { main } = require('./launch/run');

main(async () => {
  await install();
  await require('./launch/hosts').stopHost();
});
