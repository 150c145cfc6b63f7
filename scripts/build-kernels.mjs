// Compiles the AssemblyScript kernels into a module that holds them as text, so every host loads them the same way.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const kernels = fileURLToPath(new URL('../src/kernels/', import.meta.url));
const options = '--outFile kernels.wasm --optimizeLevel 3 --enable simd --runtime stub --importMemory --noAssert';

// A call inside a hot loop spills every vector register, so helpers are inlined whatever their size.
binaryen.setAlwaysInlineMaxSize(400);

let binary;
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', kernels, ...options.split(' ')], {
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) {
  console.error(stderr.toString() || error.message);
  process.exit(1);
}
writeFileSync(`${kernels}binary.js`, `export default '${Buffer.from(binary).toString('base64')}';\n`);
