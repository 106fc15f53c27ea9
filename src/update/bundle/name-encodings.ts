import { isUtf8 } from "node:buffer";
import { decodeText } from "../../base/text-file.ts";

/** Bytes 128 to 255. Code page 437 has the same accented letters, and signs where this has further ones. */
const CODE_PAGE_850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0";

/** A name from Unix: UTF-8, or else Windows-1252, which has all of Latin-1's letters. */
export function nameFrom(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : decodeText(bytes).text;
}

/** A name from DOS or Windows. Some programs there write UTF-8 without saying so. */
export function dosNameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => CODE_PAGE_850[byte - 128] ?? String.fromCharCode(byte)).join("");
}
