const pom = (name: string, release: number) => `<project>
  <groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>
  <properties><maven.compiler.release>${release}</maven.compiler.release></properties>
</project>`;

const histogram = (orderSize: number) => `
 num     #instances         #bytes  class name (module)
   1:        100000  ${100_000 * orderSize}  shop.Order
   2:          1000          32000  [B (java.base@25)
   3:            10            160  other.Unknown
Total        101010  ${100_000 * orderSize + 32_160}
`;

export const ORDER = "app/src/main/java/shop/Order.java";
export const ENTITY = "app/src/main/java/shop/Entity.java";

/** Stands where a test may add a field. Every class of `app` and `legacy` has one. */
export const MORE_FIELDS = "/* more */";

/** Records were made from these files, so add to them but change none. The one finding relied on is a budget's. */
export const FILES = {
  "app/pom.xml": pom("app", 17),
  [ENTITY]: `package shop;\nclass Entity { long id; ${MORE_FIELDS} }`,
  [ORDER]: `package shop;
// layout: max 16
class Order extends Entity {
  boolean paid; String customer; ${MORE_FIELDS}
  class Line { int count; Object order() { return Order.this; } ${MORE_FIELDS} }
  Object task(long delay) {
    class Local { int tries; ${MORE_FIELDS} }
    return new Object() { long due = delay; ${MORE_FIELDS} };
  }
}`,
  "legacy/pom.xml": pom("legacy", 11),
  "legacy/src/main/java/old/Ticket.java": `package old;\nclass Ticket { int number; ${MORE_FIELDS} }`,
  "odd/Lost.java": "class Lost extends far.Away { int known; }",
  "odd/Loader.java": "class Loader extends ClassLoader {}",
  "odd/Busy.java": "class Busy { @jdk.internal.vm.annotation.Contended long count; }",
  "heap.txt": histogram(32),
  "compact-heap.txt": histogram(24),
};
