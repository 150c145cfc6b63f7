const { readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');
const { root } = require('../launch/run');

const read = (...parts) => readFileSync(path.join(...parts), 'utf8').trim();

/** Our licence, the credits for the data, and the licence of every library in a build. */
exports.notices = (compilation) => {
  // webpack merges ES modules, and lists the originals only inside what it made of them.
  const modules = [...compilation.modules].flatMap((module) => module.modules ?? module);
  const folders = new Set(modules.flatMap(({ resource }) => packageFolder(resource) ?? []));

  // Families of packages share one licence, which is printed once.
  const packagesByLicence = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const text = files.map((file) => read(folder, file)).join('\n\n') || `Licence: ${license}`;
    packagesByLicence.set(text, [...(packagesByLicence.get(text) ?? []), `${name} ${version}`]);
  }
  const libraries = [...packagesByLicence].map(([text, names]) => `${names.join('\n')}\n\n${text}`);
  return `${[read(root, 'LICENSE'), read(root, 'NOTICE'), ...libraries].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
};

const packageFolder = (file) => file?.match(/^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/)?.[0];
