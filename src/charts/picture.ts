/** A PNG for a sheet. Its size is the chart's, in pixels; it holds twice as many each way, to print well. */
export interface Picture {
  /** With no `data:` prefix, as Excel takes it. */
  base64: string;
  width: number;
  height: number;
}

const density = 2;

/** Turns a drawn chart into dark ink on white, whatever the theme of the page. It needs a browser. */
export async function pictureOf(svg: SVGSVGElement): Promise<Picture> {
  const width = Number(svg.getAttribute('width'));
  const height = Number(svg.getAttribute('height'));
  const image = svg.ownerDocument.createElement('img');
  // Not decode(), which can wait for ever while the pane is hidden.
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error('The chart could not be turned into a picture. Insert its data instead.'));
    image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  });
  const canvas = svg.ownerDocument.createElement('canvas');
  canvas.width = width * density;
  canvas.height = height * density;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { base64: canvas.toDataURL('image/png').split(',')[1], width, height };
}
