import type { Command } from "commander";
import { vmsReport } from "../report/vms-report";
import { print } from "./output";
import { addProjectOptions, createService, formatOption, type ProjectOptions } from "./shared";

export function addVmsCommand(program: Command): void {
  const command = program
    .command("vms")
    .description("list the VMs, their word sizes and what each profile rests on")
    .addOption(formatOption(["text", "json"]));
  addProjectOptions(command).action(async (options: ProjectOptions & { format: "text" | "json" }) => {
    await print(vmsReport(options.format, createService(options).profileFor(process.cwd())));
  });
}
