// Takes the manual's picture of the inspector.
// usage: node bindings/web/tests/screenshot.mjs build/inspector.html docs/inspector.png
import { pathToFileURL } from "node:url";

import { Inspector } from "./inspector-page.mjs";

const [file, path] = process.argv.slice(2);
const inspector = await Inspector.open(pathToFileURL(file).href, { width: 1400, height: 860 });
try {
  await inspector.page.waitForSelector('#map-legend[aria-busy="false"]');
  await inspector.page.screenshot({ path });
} finally {
  await inspector.close();
}
