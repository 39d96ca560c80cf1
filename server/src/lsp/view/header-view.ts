import { InputError } from "../../errors";
import type { HeaderView, ViewParams } from "../../protocol/view";
import { decodeWord } from "../../vm/header/decode-word";
import type { ServerContext } from "../context";
import { scopeOf } from "./subject";

export function headerView(context: ServerContext, params: ViewParams<"header">): HeaderView {
  const { headerFormat } = context.service.profileFor(scopeOf(context, params));
  if (!params.word?.trim()) return headerFormat;
  try {
    return { ...headerFormat, decoded: decodeWord(headerFormat, params.word) };
  } catch (error) {
    if (error instanceof InputError) return { ...headerFormat, problem: error.message };
    throw error;
  }
}
