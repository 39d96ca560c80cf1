import { InputError } from "../../errors";
import type { HeapView } from "../../protocol/heap-view";
import type { SourceLocation, Subject } from "../../protocol/view";
import { heapReport } from "../../report/heap/heap-report";
import { classInSources } from "../../service/heap";
import { unhurried } from "../../service/common/unhurried";
import type { ServerContext } from "../context";
import { sessionOf } from "../requests/heap-session";
import { fieldLocation, headingOf, scopeOf } from "./subject";
import type { TabAnswers } from "./tab-answers";

async function view(context: ServerContext, subject: Subject): Promise<HeapView> {
  const session = sessionOf(context);
  if (!session.isLoaded) return {};
  const near = scopeOf(context, subject);
  const { page, mismatch } = await session.seenFrom(near);

  function* located<Row>(
    rows: readonly { row: Row; className: string; field?: string }[],
  ): Generator<void, (Row & { location?: SourceLocation })[]> {
    const found = [];
    for (const { row, className, field } of rows) {
      const type = classInSources(context.service, className, near, context.folders()[0]);
      // A static field is in no layout, so its class stands for it.
      const declared = type?.chain.at(-1)?.fields.find(({ name }) => name === field);
      found.push({
        ...row,
        location: (declared && fieldLocation(context, declared)) ?? (type && headingOf(context, type).location),
      });
      yield;
    }
    return found;
  }
  return {
    heap: {
      ...page,
      mismatch,
      wins: await unhurried(located(page.wins)),
      classes: await unhurried(located(page.classes)),
    },
  };
}

export const HEAP_ANSWERS: TabAnswers<"heap"> = {
  view,
  async export(context, { format, ...subject }) {
    if (format === "svg") throw new InputError("The Heap tab has no picture to save.");
    return heapReport(format, (await sessionOf(context).seenFrom(scopeOf(context, subject))).heap);
  },
};
