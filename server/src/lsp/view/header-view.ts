import { InputError } from "../../errors";
import type { HeaderView, ViewParams } from "../../protocol/view";
import { headerOf, type Header } from "../../service/header";
import type { ServerContext } from "../context";
import { scopeOf } from "./subject";

export function headerFor(context: ServerContext, params: ViewParams<"header">): Header {
  return headerOf(context.service, scopeOf(context, params), params.word?.trim() ? params.word : undefined);
}

export function headerView(context: ServerContext, params: ViewParams<"header">): HeaderView {
  try {
    const { profile, decoded } = headerFor(context, params);
    return { ...profile.headerFormat, decoded };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...context.service.profileFor(scopeOf(context, params)).headerFormat, problem: error.message };
  }
}
