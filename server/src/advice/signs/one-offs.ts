import type { Modified, SourceUnit, TypeDeclaration } from "../../java/declarations";
import type { ClassLayout } from "../../resolve/class-layout";
import { withoutPackage } from "../../words";
import { fileCodeOf } from "../source/file-code";

const TEST_LIBRARY =
  /^(?:org\.junit|junit|org\.testng|org\.openjdk\.j(?:mh|cstress)|com\.google\.caliper|org\.mockito|org\.assertj)\b/;
const TEST_ANNOTATION = /^(?:\w*Test|TestFactory|Benchmark)$/;
/** The end of a source root, such as `src/test/java`, `src/jmh/java` or `javatests`. */
const TEST_ROOT = /\/(?:(?:java)?tests?|src\/(?:\w*[tT]est\w*|it|jmh\w*|jcstress|bench\w*)\/java\w*)$/;
const MODULE_OF_ROOT = /([^/]+)\/src(?:\/main)?(?:\/java\w*)?$/;
/** Such as `app-tests`, `app-benchmarks`, `testkit` or `appTestCases`. */
const TEST_MODULE =
  /[-.]tests?$|(?:^|[-.])(?:benchmarks?|examples|samples|testing)$|(?:^test|[-.]test|Test)-?(?:[kK]it|[lL]ib|[uU]tils?|[sS]upport|[fF]ixtures|[cC]ases|[dD]ata|[sS]uite)$/;
const COMPONENT =
  /^(?:Component|Service|Repository|(?:Rest)?Controller(?:Advice)?|Configuration(?:Properties)?|SpringBootApplication|Singleton|\w+Scoped|State(?:less|ful)|Named|Module|WebServlet)$/;
const INJECTION = /^(?:Inject|Autowired|EJB|Resource|PersistenceContext)$/;
/** Roles whose objects are few, or gone at once, however plain their fields are. */
const PASSING_ROLE =
  /(?:Builder|Config|Configuration|Options|Settings|Properties|Parameters|Params|Flags|Factory|Context|Iterator|Spliterator|Itr|Listener|Provider|Manager)$/;

/** Tests, benchmarks and sample modules, by what the file uses and where it lies. */
export function isTestCode({ file, packageName, imports, types }: SourceUnit): boolean {
  const folders = file.replaceAll("\\", "/").split("/");
  const root = folders.slice(0, -1 - (packageName === "" ? 0 : packageName.split(".").length)).join("/");
  return (
    TEST_ROOT.test(root) ||
    TEST_MODULE.test(MODULE_OF_ROOT.exec(root)?.[1] ?? "") ||
    imports.some(({ name }) => TEST_LIBRARY.test(name)) ||
    types.some(({ methods }) => methods.some((method) => isAnnotated(method, TEST_ANNOTATION)))
  );
}

/** A class of which a program holds few objects, whatever else speaks for many. */
export function isOneOff({ name, chain, source }: ClassLayout): boolean {
  if (chain.some((level) => level.name === "java.lang.Throwable") || PASSING_ROLE.test(name)) return true;
  if (!source) return false;
  const { unit, declaration, enclosing } = source;
  return (
    isAnnotated(declaration, COMPONENT) ||
    [...declaration.fields, ...declaration.methods].some((member) => isAnnotated(member, INJECTION)) ||
    isSingleton(unit, declaration, enclosing)
  );
}

/** Its one object is kept in a static field: one that says so by its name, or the only `new` that its constructors allow. */
function isSingleton(unit: SourceUnit, type: TypeDeclaration, enclosing: readonly TypeDeclaration[]): boolean {
  const keepers = [type, ...type.memberTypes, ...enclosing]
    .flatMap(({ fields }) => fields)
    .filter((field) => field.isStatic && field.type.name === type.name && field.type.dimensions === 0);
  if (keepers.length !== 1) return false;
  if (/^(?:s|the|_)?_?(?:instance|singleton)$/i.test(keepers[0]?.name ?? "")) return true;
  const constructors = type.methods.filter((method) => !method.returnType);
  const isClosed =
    type.modifiers.includes("private") ||
    (constructors.length > 0 && constructors.every(({ modifiers }) => modifiers.includes("private")));
  if (!isClosed) return false;
  const code = fileCodeOf(unit);
  return code.find(type.name).filter((at) => code.at(at - 1) === "new" || code.at(at + 2) === "new").length === 1;
}

function isAnnotated({ annotations }: Modified, pattern: RegExp): boolean {
  return annotations.some(({ name }) => pattern.test(withoutPackage(name)));
}
