/** Which files are slides, and the theme that a folder of nothing else is. */
import { isLitter } from "../base/archive-names.ts";
import type { ThemeFolder } from "./theme-folder.ts";

/** At eight seconds each, two days of pictures. Their names take 3 MB. */
export const MAX_SLIDES = 20_000;

const PICTURE = /\.(png|jpe?g|jfif|gif|bmp|svgz?|xpm|xbm)$/i;
/** What cameras and phones also make. These count as slides, so that their owner hears why they do not show. */
const UNREADABLE = /\.(hei[cf]|avif|webp|jxl|tiff?|psd|dng|cr[23]|nef|arw|pdf|mp4|m4v|mov|avi)$/i;
/** Notes, signatures, and what photo programs keep beside their pictures. */
const COMPANION = /\.(txt|md|xmp|aae|thm|ini|minisig)$/i;

export function isPictureName(path: string): boolean {
  return PICTURE.test(path);
}

export function isSlideName(path: string): boolean {
  return PICTURE.test(path) || UNREADABLE.test(path);
}

/** Whether these files are pictures, with nothing beside them that could be a part of a theme. */
export function areOnlyPictures(paths: Iterable<string>): boolean {
  let hasPicture = false;
  for (const path of paths) {
    if (!isSlideName(path) && !COMPANION.test(path) && !isLitter(path) && !/(^|\/)\./.test(path))
      return false;
    hasPicture ||= PICTURE.test(path);
  }
  return hasPicture;
}

export function isPictureFolder(folder: ThemeFolder): boolean {
  return areOnlyPictures(folder.pathsUnder(""));
}

export const PICTURE_FOLDER_SKIN = `<layout><object name="Slides"><slideshow folder="." fit="blur"
  swipe="true" value="slide" count="slides"/></object></layout>`;
