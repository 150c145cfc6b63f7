// The files of the add-in that are not bundles.
const { readFileSync } = require('node:fs');
const path = require('node:path');
const { icon } = require('./icon');

/** The address in the checkout's manifest.xml. */
const LOCAL_ADDRESS = 'https://localhost:3000/';

const contentSecurityPolicy = [
  "default-src 'none'",
  // In Excel on the web, office.js loads MicrosoftAjax.js from the second host.
  "script-src 'self' 'wasm-unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com",
  "worker-src 'self'",
  // office.js, the editor and the charts all add style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** What a server should send with every file. Workers take their policy from here, not from the page. */
const headers = {
  'Content-Security-Policy': contentSecurityPolicy,
  'Access-Control-Allow-Origin': '*',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

/** The content of functions.json, from the TypeScript source of the catalogue. */
function functionMetadata() {
  // Node must load this ES module itself: tsx would rewrite its imports as requires, which its packages refuse.
  require('chevrotain');
  const unregister = require('tsx/cjs/api').register();
  try {
    require('../text-files.cjs');
    return require('../../src/hosts/excel/metadata.ts').describeFunctions(
      require('../../src/functions/catalogue.ts').catalogue,
    );
  } finally {
    unregister();
  }
}

function manifest({ address = LOCAL_ADDRESS, namespace } = {}) {
  const text = readFileSync(path.join(__dirname, '../../manifest.xml'), 'utf8');
  const moved = text.replaceAll(LOCAL_ADDRESS, () => address.replaceAll('&', '&amp;'));
  // An empty Namespace element stops desktop Excel from loading the add-in, so it is added only when wanted.
  if (!namespace) return moved;
  return moved
    .replace(/^( *)<\/Metadata>$/m, '$&\n$1<Namespace resid="Namespace"/>')
    .replace(/^( *)<bt:ShortStrings>$/m, `$&\n$1  <bt:String id="Namespace" DefaultValue="${namespace}"/>`);
}

function addinFiles(metadata, options) {
  const text = manifest(options);
  const icons = [...text.matchAll(/(icon-(\d+)\.png)"/g)].map(([, name, size]) => [name, icon(Number(size))]);
  const headerLines = Object.entries(headers).map(([name, value]) => `  ${name}: ${value}\n`);
  return {
    'manifest.xml': text,
    'functions.json': JSON.stringify(metadata),
    _headers: `/*\n${headerLines.join('')}`,
    ...Object.fromEntries(icons),
  };
}

module.exports = { addinFiles, contentSecurityPolicy, functionMetadata, headers, manifest };
