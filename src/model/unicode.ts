/** Tells UTF-16 by its byte-order mark or, failing that, by the zero bytes that fill out its Latin letters. */
export function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0)) return "utf-16be";
  return null;
}

/** UTF-8 or UTF-16 as text, without its byte-order mark. */
export function decodeUnicode(bytes: Uint8Array): string {
  return new TextDecoder(utf16Encoding(bytes) ?? "utf-8").decode(bytes);
}
