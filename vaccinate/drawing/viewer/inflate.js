// Unpacks what `_packed` in standalone.py writes: ASCII text as base64 of DEFLATE (RFC 1951) with fixed Huffman codes.
// The browser's own DecompressionStream would do, but Safari has it only from 16.4.

const END_OF_BLOCK = 256;

export function inflate(base64) {
  const input = atob(base64);
  let [output, length, position] = [new Uint8Array(1 << 16), 0, 0];

  const bit = () => (input.charCodeAt(position >> 3) >> (position++ & 7)) & 1;
  const readNumber = (bits) => (bits ? bit() + 2 * readNumber(bits - 1) : 0); // least significant bit first
  const readCode = (bits, code = 0) => (bits ? readCode(bits - 1, 2 * code + bit()) : code); // most significant first

  /** A literal, the end of a block or a length. Their codes have 7 or 8 bits, as only bytes above 143 need 9. */
  function readSymbol() {
    const short = readCode(7);
    if (short < 24) return END_OF_BLOCK + short;
    const code = readCode(1, short);
    return code < 192 ? code - 48 : code - 192 + 280;
  }

  /** Lengths and distances are coded in groups, each of which has one more extra bit than the last. */
  function readOffset(code, group) {
    const extra = Math.max(0, Math.floor(code / group) - 1);
    return extra ? ((group + (code % group)) << extra) + readNumber(extra) : code;
  }

  function write(byte) {
    if (length === output.length) {
      const full = output;
      output = new Uint8Array(2 * length);
      output.set(full);
    }
    output[length++] = byte;
  }

  for (let isLast = false; !isLast; ) {
    isLast = readNumber(3) & 1;
    for (let symbol = readSymbol(); symbol !== END_OF_BLOCK; symbol = readSymbol()) {
      if (symbol < END_OF_BLOCK) write(symbol);
      else {
        const count = symbol === 285 ? 258 : 3 + readOffset(symbol - 257, 4);
        const distance = 1 + readOffset(readCode(5), 2);
        for (let copied = 0; copied < count; copied++) write(output[length - distance]);
      }
    }
  }
  return new TextDecoder().decode(output.subarray(0, length));
}
