// The design's data. Meshes and sheets come as gzip in base 64.

const DATA = JSON.parse(document.getElementById("data").textContent);

function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

const toVector = (coordinates) => new THREE.Vector3(...coordinates);
const toMatrix = (rows) => new THREE.Matrix4().set(...rows, 0, 0, 0, 1);
