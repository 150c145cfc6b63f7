const { readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');
const { root } = require('../launch/run');

const read = (...parts) => readFileSync(path.join(...parts), 'utf8').trim();

/** The package.json of every library in a build, with its folder. */
function librariesIn(compilation) {
  // webpack merges ES modules, and lists the originals only inside what it made of them.
  const modules = [...compilation.modules].flatMap((module) => module.modules ?? module);
  const folders = new Set(modules.flatMap(({ resource }) => packageFolder(resource) ?? []));
  return [...folders].sort().map((folder) => ({ ...JSON.parse(read(folder, 'package.json')), folder }));
}

/** The same libraries as a CycloneDX bill of materials, which audit tools read. */
exports.billOfMaterials = (compilation) => {
  const component = ({ name, version }) => {
    return { type: 'library', name, version, purl: `pkg:npm/${name.replace('@', '%40')}@${version}` };
  };
  const distinct = new Map(
    librariesIn(compilation)
      .map(component)
      .map((each) => [each.purl, each]),
  );
  const metadata = { component: component(JSON.parse(read(root, 'package.json'))) };
  const bill = { bomFormat: 'CycloneDX', specVersion: '1.5', version: 1, metadata, components: [...distinct.values()] };
  return `${JSON.stringify(bill)}\n`;
};

/** Our licence, the credits for the data, and the licence of every library in a build. */
exports.notices = (compilation) => {
  // Families of packages share one licence, which is printed once.
  const packagesByLicence = new Map();
  for (const { name, version, license, folder } of librariesIn(compilation)) {
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const text = files.map((file) => read(folder, file)).join('\n\n') || `Licence: ${license}`;
    packagesByLicence.set(text, [...(packagesByLicence.get(text) ?? []), `${name} ${version}`]);
  }
  const libraries = [...packagesByLicence].map(([text, names]) => `${names.join('\n')}\n\n${text}`);
  return `${[read(root, 'LICENSE'), read(root, 'NOTICE'), ...libraries].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
};

const packageFolder = (file) => file?.match(/^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/)?.[0];
