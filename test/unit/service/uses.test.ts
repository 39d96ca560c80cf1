import assert from "node:assert/strict";
import { useAt } from "../../../server/src/service/uses";
import { tempProject } from "../../support/project";

const OTHERS = {
  "shop/Base.java":
    "package shop; public class Base { protected long id; private int secret; public static int made; }",
  "shop/Order.java": "package shop; public class Order extends Base { public int due; public static class Line {} }",
};
const MARK = /«(\w+) ([^»]+)»/g;

/** Each `«name target»` must lead to that class or field, and `«name -»` to nothing. */
function check(annotated: string) {
  const project = tempProject({ ...OTHERS, "app/A.java": annotated.replace(MARK, "$1") });
  const found = annotated.replace(MARK, (_, name: string, __, at: number) => {
    const use = useAt(project.service, project.path("app/A.java"), annotated.slice(0, at).replace(MARK, "$1").length);
    return `«${name} ${use ? [use.type.name, use.field?.name].filter(Boolean).join("#") : "-"}»`;
  });
  assert.equal(found, annotated);
}

describe("the name under the cursor", () => {
  it("is a field: its own, inherited, or at the end of a chain", () =>
    check(`package app; import shop.*;
      class A extends Base {
        int count; A next; Order[] orders; int twice = 2 * «count app.A#count»;
        Order first() { return null; }
        void run(A node) {
          this.«count app.A#count» = «id shop.Base#id» + super.«id shop.Base#id»;
          node.«next app.A#next».«orders app.A#orders»[0].«due shop.Order#due»++;
          var order = first();
          order.«id shop.Base#id» = first().«due shop.Order#due» + ((Order) null).«due shop.Order#due»;
          new Object() { int own; int get() { return «own app.A$1#own» + «count app.A#count»; } };
        }
      }`));

  it("is no field where a variable hides it, or it is static", () =>
    check(`package app;
      class A extends shop.Base {
        int count, size; int[] all;
        void run(int count, Object o) {
          { «size app.A#size»++; int «size -» = «count -» + «made -» + «secret -» + all.«length -»; «size -»++; }
          java.util.function.IntConsumer c = size -> use(«size -»);
          if (o instanceof Integer size) use(«size -»); else use(«size app.A#size»);
          «count -»(); // «size -»
          use("«size -»");
        }
        record R(int x) { R { use(«x -»); } int twice() { return «x app.A$R#x» * 2; } }
      }`));

  it("is a class wherever a type can stand", () =>
    check(`package app;
      import shop.«Order shop.Order»; import shop.Order.«Line shop.Order$Line»; import java.util.«HashMap java.util.HashMap»;
      import static shop.«Base shop.Base».«made -»; import «shop -».*;
      class A<T extends «Order shop.Order»> extends «Base shop.Base» {
        «HashMap java.util.HashMap»<«Long java.lang.Long», Order.«Line shop.Order$Line»> lines;
        java.util.«ArrayList java.util.ArrayList»<«String java.lang.String»[]> names;
        «Order shop.Order» make(«Line shop.Order$Line»... all) throws «Error java.lang.Error», «Exception java.lang.Exception» {
          Object o = («Order shop.Order») new «Order shop.Order»(), c = «Order shop.Order».class, n = «Base shop.Base».made;
          if (o instanceof «Line shop.Order$Line») use(«Order shop.Order»::new);
          switch (o) { case «P app.A$P»(«Line shop.Order$Line» l) -> {} }
          { class Order {} new «Order app.A$1Order»(); }
          return new «Order shop.Order»();
        }
        record P(Line line) {}
      }
      interface I { «Order shop.Order» get(); }`));

  it("is no class where something else has the name, or it has no layout", () =>
    check(`package app; import shop.Order; import java.net.URL;
      class A<Long> {
        «Long -» id; «Runnable -» task; «Gone -» gone;
        enum Kind { PATH, «URL -», UUID }
        <Order> «Order -» «URL -»(Kind kind, String «URL -») {
          switch (kind) { case PATH, «URL -», UUID: use(«URL -»); }
        }
      }`));

  it("is nothing where the target is not certain", () =>
    check(`package app; import shop.*;
      class A {
        int due;
        Order pick(int n) { return null; } A pick(String s) { return null; }
        class Inner extends Gone { int get() { return «due -»; } }
        void run(java.util.List<Order> all) { pick("").«due -»++; all.forEach(it -> it.«due -»++); }
      }`));
});
