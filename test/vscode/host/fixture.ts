/** The workbench reports success when the extension host is killed, so a pass must also leave this file. */
export const PASSED_MARKER = "passed";

export const FILES = {
  "src/shop/Entity.java": "package shop;\nclass Entity {\n  int id;\n}\n",
  "src/shop/Order.java": "package shop;\nclass Order extends Entity {\n  Object customer;\n}\n",
  "src/shop/Holey.java": "package shop;\nclass Holey {\n  long id;\n  Holey next;\n  boolean done;\n}\n",
  "heap.txt": [
    " num     #instances         #bytes  class name (module)",
    "-------------------------------------------------------",
    "   1:       1500000       36000000  shop.Order",
    "   2:          1000          24000  java.lang.String (java.base@25)",
    "Total       1501000       36024000",
  ].join("\n"),
};
