import { searchClasses } from "../../service/class-search";
import { useAt } from "../../service/uses";
import type { ServerContext } from "../context";
import { offsetOf } from "../ranges";
import { scopeOf } from "../view/subject";
import { answer } from "./editor-request";

/** How the client learns which class the user wants to see. */
export function registerClassRequests(context: ServerContext): void {
  answer(context, "javaLayout/searchClasses", (params) =>
    params.text.trim() ? searchClasses(context.service, params.text, scopeOf(context, params)) : [],
  );
  answer(context, "javaLayout/classAt", ({ uri, position }) => {
    const file = context.fileOf(uri);
    const unit = context.service.unitOf(file);
    const use = unit && useAt(context.service, file, offsetOf(unit, position));
    return use && !use.field ? use.type.name : null;
  });
}
