// Text as gzip in base64url. Gzip ends in a checksum, so letters that were cut short or altered give no other text.

/** A few letters could otherwise unpack to more than a phone can hold. */
export const MOST_UNPACKED_BYTES = 1_000_000;

export const TOO_LARGE = Symbol();

export async function pack(text: string): Promise<string> {
  const packed = await new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Null if the letters are not whole gzip. */
export async function unpack(letters: string): Promise<string | typeof TOO_LARGE | null> {
  try {
    const bytes = Uint8Array.from(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), (one) => one.charCodeAt(0));
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces: BlobPart[] = [];
    let size = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      size += read.value.length;
      if (size > MOST_UNPACKED_BYTES) return reader.cancel().then(() => TOO_LARGE);
      pieces.push(read.value);
    }
    return await new Blob(pieces).text();
  } catch {
    return null;
  }
}
