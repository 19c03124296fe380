/** Like `map`, but each result is made as it is read and then forgotten. It can be read many times. */
export function lazyMap<From, To>(
  items: Iterable<From>,
  convert: (item: From, index: number) => To,
): Iterable<To> {
  return {
    *[Symbol.iterator]() {
      let index = 0;
      for (const item of items) yield convert(item, index++);
    },
  };
}
