import { footprintOf } from "../../../server/src/service/footprint";
import { tempProject } from "../../support/project";

const IMPORTS =
  "import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.time.*;";

/** Questions about the classes of one source. Sizes in these tests are HotSpot 25's: a 12-byte header, 16 for an array. */
export function projectOf(source: string, settings = {}) {
  const project = tempProject({ "A.java": `${IMPORTS}\n${source}` }, settings);
  const near = project.path("A.java");
  return {
    ...project,
    type: (name = "A") => project.layout("A.java", name),
    ask: (type: string, ...givens: string[]) => footprintOf(project.service, { type, givens, near }),
  };
}

export const assumedIn = ({ assumptions }) => assumptions.map(({ path }) => path);
