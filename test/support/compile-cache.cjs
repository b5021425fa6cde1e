// Preloaded into the processes that tests start. Each would spend a fifth of a short run compiling Playwright again.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const DIR = path.join(__dirname, '../../node_modules/.cache/likewise-tests');
/** Only the largest files, because a script that is compiled in this way cannot call `import()`. */
const BUNDLES = /playwright(-core)?.lib.(.*\W)?(coreBundle|utilsBundle|babelBundle|expect)\.js$/;

// Node has a cache of its own from 22.8 on.
if (Module.enableCompileCache) Module.enableCompileCache(DIR);
else {
  const compile = Module.prototype._compile;
  Module.prototype._compile = function (source, file, ...rest) {
    if (!BUNDLES.test(file)) return compile.call(this, source, file, ...rest);
    const wrapper = cachedScript(Module.wrap(source), file).runInThisContext();
    return wrapper.call(this.exports, this.exports, Module.createRequire(file), this, file, path.dirname(file));
  };
}

function cachedScript(source, filename) {
  const key = [process.version, filename, source.length, fs.statSync(filename).mtimeMs].join();
  const cache = path.join(DIR, createHash('sha256').update(key).digest('hex'));
  if (fs.existsSync(cache)) return new Script(source, { filename, cachedData: fs.readFileSync(cache) });
  const script = new Script(source, { filename });
  // By then it holds the functions that have run, too. The rename keeps other processes from reading half a file.
  process.on('exit', () => {
    fs.mkdirSync(DIR, { recursive: true });
    fs.writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${cache}.${process.pid}`, cache);
  });
  return script;
}
