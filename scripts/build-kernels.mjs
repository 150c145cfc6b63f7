// Compiles the AssemblyScript kernels into a module that holds them as text, so every host loads them the same way.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const kernels = fileURLToPath(new URL('../src/numerics/kernels/', import.meta.url));
const options =
  '--outFile kernels.wasm --optimizeLevel 0 --memoryBase 1024 --debug --enable simd --runtime stub --importMemory --noAssert';

let compiled;
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', kernels, ...options.split(' ')], {
  writeFile: (_name, contents) => void (compiled = contents),
});
if (error) {
  console.error(stderr.toString() || error.message);
  process.exit(1);
}

// A call inside a hot loop spills every vector register, so every helper is inlined. The kernels that programs run
// are not, since each is quicker with the registers to itself.
const module = binaryen.readBinary(compiled);
const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt } = binaryen.Features;
module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt);
binaryen.setOptimizeLevel(3);
binaryen.setLowMemoryUnused(true);
binaryen.setAlwaysInlineMaxSize(2000);
const interpreter = binaryen.emitText(binaryen.getFunctionInfo(module.getFunction('assembly/program/run')).body);
for (const name of interpreter.match(/(?<=call \$)assembly\/(?!program|lanes)\S+/g)) {
  binaryen.setPassArgument('no-inline', name);
  module.runPasses(['no-inline']);
}
module.optimize();
module.optimize();
writeFileSync(`${kernels}binary.js`, `export default '${Buffer.from(module.emitBinary()).toString('base64')}';\n`);
