/** Numbered sets of nodes, side by side in one typed array. */
export class NodeSets {
  private words = new Int32Array(0);
  private width = 0;

  /** Makes room for sets 0 to `count` - 1. A change of `nodeCount` spoils what they held. */
  reserve(count: number, nodeCount: number): void {
    this.width = (nodeCount + 31) >> 5;
    if (count * this.width <= this.words.length) return;
    const words = new Int32Array(count * this.width);
    words.set(this.words);
    this.words = words;
  }

  clear(set: number): void {
    const { words, width } = this;
    for (let i = set * width, end = i + width; i < end; i++) words[i] = 0;
  }

  add(set: number, node: number): void {
    this.words[set * this.width + (node >> 5)] |= 1 << node;
  }

  has(set: number, node: number): boolean {
    return (this.words[set * this.width + (node >> 5)] & (1 << node)) !== 0;
  }

  unite(result: number, a: number, b: number): void {
    const { words, width } = this;
    for (let i = 0; i < width; i++) words[result * width + i] = words[a * width + i] | words[b * width + i];
  }

  intersect(result: number, a: number, b: number): void {
    const { words, width } = this;
    for (let i = 0; i < width; i++) words[result * width + i] = words[a * width + i] & words[b * width + i];
  }

  meet(a: number, b: number): boolean {
    const { words, width } = this;
    for (let i = a * width, j = b * width, end = i + width; i < end; i++, j++) {
      if ((words[i] & words[j]) !== 0) return true;
    }
    return false;
  }

  within(inner: number, outer: number): boolean {
    const { words, width } = this;
    for (let i = inner * width, j = outer * width, end = i + width; i < end; i++, j++) {
      if ((words[i] & ~words[j]) !== 0) return false;
    }
    return true;
  }

  size(set: number): number {
    const { words, width } = this;
    let size = 0;
    for (let i = set * width, end = i + width; i < end; i++) {
      for (let word = words[i]; word !== 0; word &= word - 1) size++;
    }
    return size;
  }
}
