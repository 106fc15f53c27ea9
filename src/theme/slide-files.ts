/** Which files are slides, and the theme that a folder of nothing else is. */
import { isLitter } from "../base/archive-names.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** At eight seconds each, two days of pictures. Their names take 3 MB. */
export const MAX_SLIDES = 20_000;

const PICTURE = /\.(png|jpe?g|jfif|gif|bmp|svgz?|xpm|xbm)$/i;
/** What phones and cameras also make. These count as slides, so that their owner hears why they do not show. */
const FOREIGN_PHOTO = /\.(hei[cf]|avif|webp|jxl|tiff?)$/i;
const OTHER_MEDIA = /\.(psd|dng|cr[23]|nef|arw|pdf|mp4|m4v|mov|avi)$/i;
/** Notes, signatures, and what photo programs keep beside their pictures. */
const COMPANION = /\.(txt|md|xmp|aae|thm|ini|minisig)$/i;

/** A still picture, though perhaps of a format that cannot be read. */
export function isPhotoName(path: string): boolean {
  return PICTURE.test(path) || FOREIGN_PHOTO.test(path);
}

export function isSlideName(path: string): boolean {
  return isPhotoName(path) || OTHER_MEDIA.test(path);
}

/** `folders` are those of a theme's slideshows, and `path` is within the theme. */
export function isSlideOf(folders: readonly string[], path: string): boolean {
  return isSlideName(path) && folders.some((folder) => folder === "" || path.startsWith(`${folder}/`));
}

/** Whether these files are pictures, with nothing beside them that could be a part of a theme. */
export function areOnlyPictures(paths: Iterable<string>): boolean {
  let hasPicture = false;
  for (const path of paths) {
    if (!isSlideName(path) && !COMPANION.test(path) && !isLitter(path) && !/(^|\/)\./.test(path))
      return false;
    hasPicture ||= isPhotoName(path);
  }
  return hasPicture;
}

export function isPictureFolder(folder: ThemeFolder): boolean {
  return areOnlyPictures(folder.pathsUnder(""));
}

export const PICTURE_FOLDER_SKIN = `<layout><object name="Slides"><slideshow folder="." fit="blur"
  swipe="true" value="slide" count="slides"/></object></layout>`;
