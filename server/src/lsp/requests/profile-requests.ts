import { knownVms, planChange, profileInfo } from "../../service/profile-choice";
import type { ServerContext } from "../context";
import { answer, fileIn } from "./editor-request";

export function registerProfileRequests(context: ServerContext): void {
  answer(context, "javaLayout/vms", knownVms);
  answer(context, "javaLayout/profile", (params) => profileInfo(context.service, fileIn(context, params)));
  answer(context, "javaLayout/planProfile", (params) =>
    planChange(context.service, fileIn(context, params), params.change),
  );
}
