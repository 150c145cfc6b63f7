import type { Picture } from './plan';
import { paper } from '../charts/svg';

/** Pixels each way for one of the chart's, so that the picture prints well. */
const density = 2;

/** Turns a drawn chart into a PNG, in dark ink on white whatever the theme of the page. It needs a browser. */
export async function pictureOf(svg: SVGSVGElement): Promise<Picture> {
  const width = Number(svg.getAttribute('width'));
  const height = Number(svg.getAttribute('height'));
  const copy = svg.cloneNode(true) as SVGSVGElement;
  copy.querySelector('[data-tip]')?.remove();
  copy.setAttribute('color', '#1b1b1b');
  const source = new XMLSerializer().serializeToString(copy).replaceAll(`="${paper}"`, '="white"');

  const image = svg.ownerDocument.createElement('img');
  // Not decode(), which can wait for ever while the pane is hidden.
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error('The chart could not be turned into a picture. Insert its data instead.'));
    image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
  });
  const canvas = svg.ownerDocument.createElement('canvas');
  canvas.width = width * density;
  canvas.height = height * density;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = canvas.toDataURL('image/png').split(',')[1];
  return { png, width, height, description: svg.getAttribute('aria-label') ?? '' };
}
