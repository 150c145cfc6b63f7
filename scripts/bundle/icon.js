// The icon is drawn here, at any size: a fan of outcomes around a rising median.
const { crc32, deflateSync } = require('node:zlib');

const NAVY = [23, 58, 94, 255];
const WHITE = [255, 255, 255, 255];
const AMBER = [240, 170, 50, 255];
const CLEAR = [23, 58, 94, 0];

/** The colour at a point, with both coordinates from -1 to 1 and y downwards. */
function colour(x, y) {
  const corner = (value) => Math.max(Math.abs(value) - 0.65, 0);
  if (Math.hypot(corner(x), corner(y)) > 0.35) return CLEAR;
  const time = (x + 0.68) / 1.36;
  if (time < 0 || time > 1) return NAVY;
  const fromMedian = Math.abs(y - 0.35 + 0.5 * time);
  if (fromMedian < 0.06) return WHITE;
  return fromMedian < 0.06 + 0.46 * Math.sqrt(time) * (0.4 + 0.6 * time) ? AMBER : NAVY;
}

/** Averages a grid of points in the pixel, which smooths the edges. */
function pixel(column, row, size) {
  const offsets = [0.125, 0.375, 0.625, 0.875];
  const scale = (position) => (2 * position) / size - 1;
  const samples = offsets.flatMap((dx) => offsets.map((dy) => colour(scale(column + dx), scale(row + dy))));
  return NAVY.map((_, channel) =>
    Math.round(samples.reduce((sum, sample) => sum + sample[channel], 0) / samples.length),
  );
}

function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

/** A square PNG. */
exports.icon = (size) => {
  const positions = [...Array(size).keys()];
  const unfilteredRows = positions.flatMap((row) => [0, ...positions.flatMap((column) => pixel(column, row, size))]);
  const eightBitRgba = Buffer.of(8, 6, 0, 0, 0);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([uint32(size), uint32(size), eightBitRgba])),
    chunk('IDAT', deflateSync(Buffer.from(unfilteredRows))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
};
