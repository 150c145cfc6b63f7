// node scripts/test-all.js [jest's arguments]
process.env.ALM_ALL_TESTS = 'true';
require('./test');
