import { withPage, withSite } from "./browser.js";

const PAGE = `<!doctype html><meta charset="utf-8">
<link rel="stylesheet" href="/cesium/Widgets/widgets.css">
<script src="/cesium/Cesium.js"></script>
<body style="margin:0"><div id="globe" style="height:100vh"></div>
<script>
  const imagery = Cesium.TileMapServiceImageryProvider.fromUrl("/cesium/Assets/Textures/NaturalEarthII");
  const viewer = new Cesium.Viewer("globe", {
    baseLayer: Cesium.ImageryLayer.fromProviderAsync(imagery),
    baseLayerPicker: false,
    geocoder: false,
    navigationHelpButton: false,
    useDefaultRenderLoop: false,
    // Both are slow to draw in software.
    skyBox: false,
    msaaSamples: 1,
  });
  // The atmosphere is slower still: it takes most of each frame.
  viewer.scene.skyAtmosphere.show = viewer.scene.globe.showGroundAtmosphere = viewer.scene.fog.enabled = false;
  // Frames are drawn on demand, so that a failure to draw is an exception in the test.
  viewer.scene.rethrowRenderErrors = true;
  async function settle() {
    for (let frame = 0, calm = 0; calm < 3; frame++) {
      if (frame > 2000) throw new Error("The scene never finished loading");
      viewer.resize();
      viewer.render();
      calm = viewer.scene.globe.tilesLoaded && viewer.dataSourceDisplay.update(viewer.clock.currentTime) ? calm + 1 : 0;
      await new Promise((done) => setTimeout(done, 20));
    }
  }
  async function show(source) {
    viewer.dataSources.removeAll(true);
    await viewer.dataSources.add(Array.isArray(source) ? Cesium.CzmlDataSource.load(source) : source);
    await settle();
  }
</script>`;

/** A plain CesiumJS viewer with nothing of ours in it. `build` is Cesium, or CesiumUnminified with its checks. */
export function withStockViewer(
  body,
  { build = "Cesium", cesium = "node_modules/cesium", viewport = undefined } = {},
) {
  const site = { pages: { "/index.html": PAGE }, folders: { "/cesium/": `${cesium}/Build/${build}` } };
  const visit = (url) => async (page) => {
    await page.goto(url);
    return body(page);
  };
  return withSite(site, (url) => withPage(visit(url), viewport && { viewport }));
}
