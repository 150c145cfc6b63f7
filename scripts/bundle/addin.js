// The files of the add-in that are not bundles.
const { readFileSync } = require('node:fs');
const path = require('node:path');

/** The address in the checkout's manifest.xml. */
const LOCAL_ADDRESS = 'https://localhost:3000/';

const contentSecurityPolicy = [
  "default-src 'none'",
  // In Excel on the web, office.js loads MicrosoftAjax.js from the second host.
  "script-src 'self' 'wasm-unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com",
  "worker-src 'self'",
  // On a web host whose name it does not know, office.js asks in a frame of its own whether to trust it.
  'frame-src https://appsforoffice.microsoft.com',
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

const icon = (name) => readFileSync(path.join(__dirname, '../../src/hosts/excel/icons', name));

/** What the build takes from the TypeScript source of the catalogue. */
function readCatalogue({ address = LOCAL_ADDRESS, namespace } = {}) {
  // Node must load this ES module itself: tsx would rewrite its imports as requires, which its packages refuse.
  require('chevrotain');
  const unregister = require('tsx/cjs/api').register();
  try {
    require('../text-files.cjs');
    const { catalogue } = require('../../src/functions/catalogue.ts');
    return {
      parameterCounts: Object.fromEntries(catalogue.map(({ name, parameters }) => [name, parameters.length])),
      metadata: require('../../src/hosts/excel/metadata.ts').describeFunctions(catalogue, address),
      help: require('../../src/hosts/excel/help.ts').helpPage(catalogue, namespace),
    };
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

function addinFiles({ metadata, help }, options) {
  const text = manifest(options);
  const icons = [...text.matchAll(/icon-\d+\.png/g)].map(([name]) => [name, icon(name)]);
  const headerLines = Object.entries(headers).map(([name, value]) => `  ${name}: ${value}\n`);
  return {
    'manifest.xml': text,
    'functions.json': JSON.stringify(metadata),
    'help.html': help,
    _headers: `/*\n${headerLines.join('')}`,
    ...Object.fromEntries(icons),
  };
}

module.exports = { addinFiles, contentSecurityPolicy, headers, icon, manifest, readCatalogue };
