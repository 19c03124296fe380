import { withStockViewer } from "./stock-viewer.js";

/** Adds the plugin that was built into `folder` by a script tag, with its parts beside it. */
export async function addPlugin(page, folder = "dist") {
  await page.route("**/rgtw/*", (route) =>
    route.fulfill({ path: `${folder}/${route.request().url().split("/").at(-1)}` }),
  );
  await page.addScriptTag({ url: "/rgtw/rgtw-cesium.min.js" });
}

/** A stock viewer with CesiumJS's own checks, and the plugin. */
export function withPlugin(body) {
  return withStockViewer(
    async (page) => {
      await addPlugin(page);
      await body(page);
    },
    { build: "CesiumUnminified", viewport: { width: 480, height: 360 } },
  );
}

export function dropFile(page, name, text) {
  return page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      viewer.canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}
