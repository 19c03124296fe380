/** A small glTF arrowhead that points along glTF's forward axis, as a data URL. */
export function dartModel() {
  const corners = new Float32Array([0, 0, 2, 1, 0, -1, -1, 0, -1, 0, 0, 2, 0, 0, -1, 0, 1, -1]);
  const toUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString("base64")}`;
  const gltf = {
    asset: { version: "2.0" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ doubleSided: true, emissiveFactor: [1, 0.5, 0] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 6, type: "VEC3", min: [-1, 0, -1], max: [1, 1, 2] },
    ],
    bufferViews: [{ buffer: 0, byteLength: corners.byteLength }],
    buffers: [{ byteLength: corners.byteLength, uri: toUrl("application/octet-stream", corners.buffer) }],
  };
  return toUrl("model/gltf+json", JSON.stringify(gltf));
}
