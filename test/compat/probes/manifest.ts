import { bin, contributes, name, publisher } from "../../../package.json";
import type { Observations } from "../observation";

interface Setting {
  readonly type: string | string[];
  readonly scope: string;
  readonly enum?: unknown[];
  readonly items?: { type: string };
}

function acceptedBy([key, setting]: [string, Setting]): string[] {
  const types = [setting.type].flat().map((type) => (type === "array" ? `list of ${setting.items?.type}` : type));
  // A setting that had no list of values would refuse some if it got one.
  const values = setting.enum?.map((value) => JSON.stringify(value)) ?? ["any value"];
  return [...types, ...values, `${setting.scope} scope`].map((accepted) => `${key}: ${accepted}`);
}

export async function observeManifest(): Promise<Observations> {
  const settings = contributes.configuration.flatMap(({ properties }) => Object.entries<Setting>(properties));
  return {
    names: { names: [`${publisher}.${name}`, ...Object.keys(bin), ...contributes.languages.map(({ id }) => id)] },
    "command ids": { names: contributes.commands.map(({ command }) => command) },
    settings: { names: settings.flatMap(acceptedBy) },
  };
}
