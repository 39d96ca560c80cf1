import { ACC_INTERFACE, ACC_SYNTHETIC, type CompiledClass } from "../classfile/compiled-class";

/** Whether the class stands in source and can have instances. javac adds classes of its own, as for an enum switch. */
export function isWrittenClass({ access }: CompiledClass): boolean {
  return !(access & (ACC_INTERFACE | ACC_SYNTHETIC));
}
