/** The figures that tests expect of these classes on HotSpot 25 were measured in that JVM, with `jlayout verify`. */
export const SHOP = {
  "shop/Entity.java": `package shop;
class Entity {
  long id;
  boolean dirty;
}
`,
  "shop/Order.java": `package shop;
class Order extends Entity {
  int count;
  String name;
  class Line {
    int product;
    long orderId() { return id; }
  }
}
`,
};

export const LOST = "class Lost extends org.example.Missing { long known; }\n";

export function classOfFields(name: string, count: number): string {
  return `class ${name} {\n${Array.from({ length: count }, (_, index) => `  int field${index};\n`).join("")}}\n`;
}
