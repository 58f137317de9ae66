#!/bin/bash
# Builds the npm package and the inspector, and lints them. Then it packs the package, installs the tarball in an
# empty folder, and tests it there in Node.js and Chromium against the earshot command.
# usage: web.sh [TEST...]      (default: all; such as bake or inspector, which skips the build and the lint)
source "${0%/*}/common.sh"
web=$root/bindings/web

if (($# == 0)); then
  scripts/install_packages.sh chromium
  quietly ./run view
  quietly npm --prefix "$web" run lint
  ok "tsc, ESLint and Prettier"
  REPEATS=1 bindings/web/bench/run.sh | cut -c -26,75-
  set -- bake runtime three manual page inspector
fi

cd "$scratch"
quietly npm pack "$web"
mkdir user
cd user
echo '{ "type": "module" }' > package.json
quietly npm install --offline --no-audit --no-fund ../earshot-*.tgz
ln -s "$web"/node_modules/{three,@types,typescript,playwright-core} node_modules
cp "$web"/tests/*.mjs .

export EARSHOT_COMMAND=${EARSHOT_COMMAND:-$build/bin/earshot} EARSHOT_INSPECTOR=$build/inspector.html
export EARSHOT_DEMO=$root/assets/demo/house.glb EARSHOT_MANUAL=$root/docs/game/web.md
failed=0
for name in "$@"; do node --test-reporter=spec "$name.test.mjs" || failed=1; done
exit $failed
