import { InputError } from "../../errors";
import type { HeaderView, ViewParams } from "../../protocol/view";
import { headerOf, type Header } from "../../service/header";
import type { ServerContext } from "../context";
import { scopeOf } from "./subject";

export function headerFor(context: ServerContext, params: ViewParams<"header">): Header {
  return headerOf(context.service, scopeOf(context, params), params.word?.trim() ? params.word : undefined);
}

export function headerView(context: ServerContext, params: ViewParams<"header">): HeaderView {
  const { headerFormat } = context.service.profileFor(scopeOf(context, params));
  try {
    return { ...headerFormat, decoded: headerFor(context, params).decoded };
  } catch (error) {
    if (error instanceof InputError) return { ...headerFormat, problem: error.message };
    throw error;
  }
}
