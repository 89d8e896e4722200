// Shows a drawing sheet, with zoom and pan. As an image, a sheet can run no script.

const MOST_ZOOM = 24;
const sheetAddresses = new Map();

function sheetAddress(stem) {
  if (!sheetAddresses.has(stem)) {
    const asAddress = (bytes) => {
      const svg = new TextDecoder().decode(bytes).replace(">", `>${DATA.font_face}`);
      return URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    };
    sheetAddresses.set(stem, unpack(DATA.sheets[stem]).then(asAddress));
  }
  return sheetAddresses.get(stem);
}

class SheetView {
  constructor(paper) {
    Object.assign(this, { paper, image: paper.querySelector("img") });
    this.image.addEventListener("load", () => this.fit());
    new ResizeObserver(() => this.fit()).observe(paper);
    paper.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { left, top } = paper.getBoundingClientRect();
      this.zoom(1.25 ** -Math.sign(event.deltaY), event.x - left, event.y - top);
    }, { passive: false });
    paper.addEventListener("pointerdown", (event) => {
      paper.setPointerCapture(event.pointerId);
      this.grip = { x: event.x - this.left, y: event.y - this.top };
    });
    paper.addEventListener("pointermove", (event) => {
      if (!paper.hasPointerCapture(event.pointerId)) return;
      this.place(event.x - this.grip.x, event.y - this.grip.y, this.width);
    });
  }

  async show(stem) {
    this.stem = stem;
    const address = await sheetAddress(stem);
    if (this.stem === stem) this.image.src = address;
  }

  fit() {
    const { clientWidth, clientHeight } = this.paper;
    const aspect = this.image.naturalWidth / this.image.naturalHeight;
    if (!aspect) return;
    const width = (this.fitted = 0.97 * Math.min(clientWidth, clientHeight * aspect));
    this.place((clientWidth - width) / 2, (clientHeight - width / aspect) / 2, width);
  }

  // The point (x, y) of the frame stays where it is.
  zoom(factor, x = this.paper.clientWidth / 2, y = this.paper.clientHeight / 2) {
    const width = Math.min(Math.max(this.width * factor, this.fitted / 2), this.fitted * MOST_ZOOM);
    const ratio = width / this.width;
    this.place(x - (x - this.left) * ratio, y - (y - this.top) * ratio, width);
  }

  place(left, top, width) {
    Object.assign(this, { left, top, width });
    Object.assign(this.image.style, { left: `${left}px`, top: `${top}px`, width: `${width}px` });
  }
}
