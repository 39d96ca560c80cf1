import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { ProfileChoice, VmInfo } from "../../../server/src/protocol/editor";
import { VmOptions, WordSizeChoice } from "./profile-bar";

interface Props {
  readonly vms: readonly VmInfo[];
  readonly onAdd: (profile: ProfileChoice) => void;
  readonly children?: ComponentChildren;
}

export function AddProfile({ vms, onAdd, children }: Props): VNode | null {
  const [id, setId] = useState<string>();
  const [bits, setBits] = useState<32 | 64>(64);
  const [vmOptions, setOptions] = useState("");
  const vm = vms.find((each) => each.id === id) ?? vms[0];
  if (!vm) return null;
  const wordSize = vm.wordSizes.includes(bits) ? bits : (vm.wordSizes[0] ?? bits);
  return (
    <form
      class="controls form"
      aria-label="Add a profile"
      onSubmit={(event) => {
        event.preventDefault();
        onAdd({ vm: vm.id, wordSize, vmOptions: vmOptions.trim() });
      }}
    >
      <select aria-label="VM to add" value={vm.id} onChange={(event) => setId(event.currentTarget.value)}>
        <VmOptions vms={vms} />
      </select>
      <WordSizeChoice vm={vm} current={wordSize} onChoose={setBits} />
      <input
        class="wide code"
        aria-label="Options of the VM to add"
        placeholder="VM options"
        spellcheck={false}
        value={vmOptions}
        onInput={(event) => setOptions(event.currentTarget.value)}
      />
      <button class="button">Add to Comparison</button>
      {children}
    </form>
  );
}
