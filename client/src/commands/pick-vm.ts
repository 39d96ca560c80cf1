import { QuickPickItemKind, window, type QuickPickItem } from "vscode";
import type { VmInfo } from "../../../server/src/protocol/editor";

interface VmItem extends QuickPickItem {
  readonly id?: string;
}

const AUTO: VmItem = {
  id: "auto",
  label: "Automatic",
  description: "auto",
  detail: "What the nearest Maven or Gradle build file targets, else HotSpot 25.",
};

const isHotSpot = ({ id }: VmInfo): boolean => id.startsWith("hotspot-");
const separator = (label: string): VmItem => ({ label, kind: QuickPickItemKind.Separator });

function itemOf({ id, name, wordSizes, basis }: VmInfo): VmItem {
  return { id, label: name, description: `${id} · ${wordSizes.join(" or ")}-bit`, detail: basis };
}

/** Lists every VM with what its rules rest on, starting at `current`. Gives the chosen id. */
export function pickVm(vms: readonly VmInfo[], current: string, title: string): Promise<string | undefined> {
  const hotSpots = vms.filter(isHotSpot).reverse();
  const picker = window.createQuickPick<VmItem>();
  picker.title = title;
  picker.placeholder = "Type a VM's name or version";
  picker.matchOnDescription = true;
  picker.items = [
    AUTO,
    separator("OpenJDK"),
    ...hotSpots.filter(({ isMeasured }) => isMeasured).map(itemOf),
    separator("Other VMs"),
    ...vms.filter((vm) => !isHotSpot(vm)).map(itemOf),
    separator("Other OpenJDK versions"),
    ...hotSpots.filter(({ isMeasured }) => !isMeasured).map(itemOf),
  ].map((item) => (item.id === current ? { ...item, description: `${item.description} · current` } : item));
  picker.activeItems = picker.items.filter(({ id }) => id === current);
  picker.show();
  return new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]?.id));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}
