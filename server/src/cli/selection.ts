import { Option } from "commander";
import type { LayoutService } from "../service/layout-service";
import { selectClasses, type Selection } from "../service/common/selection";
import { EXIT_BAD_INPUT, failWith, say } from "./output";
import { repeated } from "./shared";

export function classOption(): Option {
  const help = "only this class, by binary, canonical or simple name; may be repeated";
  return new Option("--class <name>", help).argParser(repeated);
}

export function withOption(purpose: string): Option {
  const syntax = '"VM[:BITS] [OPTIONS]", or ":BITS" or options alone to vary the selected profile';
  return new Option("--with <profile>", `${purpose}: ${syntax}; may be repeated`).argParser(repeated);
}

/** A name that was not found is said, and makes the exit status 2. */
export function select(service: LayoutService, paths: readonly string[], names?: readonly string[]): Selection {
  return reported(selectClasses(service, paths, names));
}

export function reported<Result extends Pick<Selection, "problem">>(result: Result): Result {
  if (result.problem) {
    say(result.problem);
    failWith(EXIT_BAD_INPUT);
  }
  return result;
}
