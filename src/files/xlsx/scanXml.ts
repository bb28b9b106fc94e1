import { Parser } from "saxen";

export type Attributes = Partial<Record<string, string>>;

export interface XmlVisitor {
  open(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const CHUNK_BYTES = 2 ** 18;
const MAX_DEPTH = 100;

/**
 * Walks XML in constant memory, dropping namespace prefixes. Throws if it is malformed, or has
 * nesting or a single tag or text far beyond what a spreadsheet writes.
 */
export function scanXml(xml: Uint8Array, visitor: XmlVisitor): void {
  let depth = 0;
  let advanced: boolean;
  const parser = new Parser()
    .on("openTag", (name, attributes, decode) => {
      advanced = true;
      if (++depth > MAX_DEPTH) throw new RangeError("XML is nested too deeply");
      visitor.open(localName(name), () => {
        const found = attributes();
        for (const key in found) found[localName(key)] = decode(found[key]);
        return found;
      });
    })
    .on("closeTag", (name) => {
      depth--;
      visitor.close?.(localName(name));
    })
    .on("text", (text, decode) => visitor.text?.(decode(text)))
    .on("cdata", (text) => visitor.text?.(text));

  const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8");
  for (let start = 0; start < xml.length; start += CHUNK_BYTES) {
    const chunk = xml.subarray(start, start + CHUNK_BYTES);
    advanced = false;
    parser.write(decoder.decode(chunk, { stream: true }));
    if (!advanced && chunk.length === CHUNK_BYTES) throw new RangeError("XML token is too long");
  }
  parser.end();
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function isTrue(attribute?: string): boolean {
  return attribute === "1" || attribute === "true";
}
