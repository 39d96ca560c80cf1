import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { ProfileChoice, ProfileInfo, VmInfo } from "../../../server/src/protocol/editor";
import type { ViewState } from "../../../server/src/protocol/view-messages";
import { send } from "../host";
import { Choice } from "./choice";
import { Notice, RemedyButton } from "./notices";

const change = (choice: ProfileChoice): void => send({ type: "changeProfile", change: choice });

/** Changes the same what-if as the commands, so that the hints follow. */
export function ProfileBar({ state, profile }: { readonly state: ViewState; readonly profile: ProfileInfo }): VNode {
  const { vms, profileChange, profileProblem, whatIf } = state;
  const [options, setOptions] = useState(profile.options);
  useLayoutEffect(() => setOptions(profile.options), [profile.options, profile.label]);
  return (
    <div class="profile">
      <div class="controls" role="group" aria-label="Profile">
        <select
          aria-label="VM"
          title={profile.vm.basis}
          value={profileChange?.vm ?? (profile.isAuto ? "auto" : profile.vm.id)}
          onChange={(event) => change({ vm: event.currentTarget.value })}
        >
          <option value="auto">{profile.isAuto ? `${profile.vm.name} (auto)` : "Automatic"}</option>
          <VmOptions vms={vms} />
        </select>
        <WordSizeChoice
          vm={profile.vm}
          current={profileChange?.wordSize ?? profile.bits}
          onChoose={(wordSize) => change({ wordSize })}
        />
        <input
          class="wide code"
          aria-label="VM options"
          aria-invalid={profileProblem !== undefined && options !== profile.options}
          placeholder="VM options"
          title="Paste them from a command line, such as -Xmx64g, and press Enter"
          spellcheck={false}
          value={options}
          onInput={(event) => setOptions(event.currentTarget.value)}
          onChange={(event) => change({ vmOptions: event.currentTarget.value.trim() })}
        />
      </div>
      <p class="quiet" title={profile.origins}>
        {[`${profile.summary.replace(/^./, (it) => it.toUpperCase())}.`, ...profile.notes].join(" ")}
      </p>
      {whatIf && (
        <p class="what-if" role="status">
          <span>What-if in this window: {whatIf}</span>
          {(["resetWhatIf", "saveWhatIf"] as const).map((remedy) => (
            <RemedyButton remedy={remedy} look="link" />
          ))}
        </p>
      )}
      {profileProblem && <Notice kind="error">{profileProblem}</Notice>}
    </div>
  );
}

export function VmOptions({ vms }: { readonly vms: readonly VmInfo[] }): VNode {
  const isHotSpot = ({ id }: VmInfo): boolean => id.startsWith("hotspot-");
  const option = ({ id, name, basis }: VmInfo): VNode => (
    <option value={id} title={basis}>
      {name}
    </option>
  );
  return (
    <>
      <optgroup label="OpenJDK">{vms.filter(isHotSpot).reverse().map(option)}</optgroup>
      <optgroup label="Other VMs">{vms.filter((vm) => !isHotSpot(vm)).map(option)}</optgroup>
    </>
  );
}

export function WordSizeChoice(props: {
  readonly vm: VmInfo;
  readonly current: 32 | 64;
  readonly onChoose: (size: 32 | 64) => void;
}): VNode {
  const { name, wordSizes } = props.vm;
  return (
    <Choice
      label="Word size"
      values={[64, 32] as const}
      current={props.current}
      unit="-bit"
      objection={(size) => (wordSizes.includes(size) ? undefined : `${name} is ${wordSizes[0]}-bit only.`)}
      onChoose={props.onChoose}
    />
  );
}
