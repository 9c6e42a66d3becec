import sharp, { type Sharp } from 'sharp';

export const THUMBNAIL_SIZE = 480;

// Each file is read once, and on one core.
sharp.cache(false);
sharp.concurrency(1);

export function toThumbnail(image: Sharp): Promise<Buffer> {
  return image
    .resize(THUMBNAIL_SIZE, THUMBNAIL_SIZE, { fit: 'inside', withoutEnlargement: true })
    .webp({ quality: 75, effort: 2 })
    .toBuffer();
}
