// Bytes as text, and compressed.

export type Bytes = Uint8Array<ArrayBuffer>;

/** One character for each byte. */
export function toBinary(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  const step = 8192;
  let text = "";
  for (let start = 0; start < bytes.length; start += step) {
    text += String.fromCharCode(...bytes.subarray(start, start + step));
  }
  return text;
}

export function fromBinary(text: string): Bytes {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(toBinary(bytes));
}

export function fromBase64(text: string): Bytes {
  return fromBinary(atob(text));
}

export async function compress(bytes: Bytes): Promise<Bytes> {
  return collect(new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate")));
}

/** Fails if the bytes are damaged, or would come to more than `limit`. */
export async function decompress(bytes: Bytes, limit: number = Infinity): Promise<Bytes> {
  let length = 0;
  const meter = new TransformStream<Bytes, Bytes>({
    transform(chunk, output): void {
      length += chunk.length;
      if (length > limit) throw new RangeError(`it unpacks to more than ${limit} bytes`);
      output.enqueue(chunk);
    },
  });
  return collect(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(meter));
}

async function collect(stream: ReadableStream<Bytes>): Promise<Bytes> {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
