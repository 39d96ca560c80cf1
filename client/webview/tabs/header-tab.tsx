import type { VNode } from "preact";
import type { DecodedWord, HeaderView, WordFormat } from "../../../server/src/protocol/view";
import { BitBar, BitTable } from "../parts/bit-fields";
import { ExportBar } from "../parts/export-bar";
import { Notice } from "../parts/notices";
import { useQuery, type TabProps } from "../use-host";
import { useStored } from "../use-stored";

export function HeaderTab({ answer }: TabProps<"header">): VNode | null {
  const [word, setWord] = useStored("word", "");
  useQuery({ tab: "header", word });
  if (!answer) return null;
  if ("problem" in answer) return <Notice kind="error">{answer.problem}</Notice>;
  const { words, lockWord, decoded, problem, tib } = answer.view;
  return (
    <>
      <h1 class="heading">Inside the header</h1>
      <div class="controls form">
        <label class="wide">
          Paste a {lockWord} word: hex, little-endian bytes, or JOL’s header lines
          <textarea
            class="code"
            rows={Math.min(4, word.split("\n").length)}
            spellcheck={false}
            placeholder={
              words.find(({ name }) => name === lockWord)?.size === 8 ? "01 00 00 00 00 00 00 00" : "0x00000001"
            }
            aria-invalid={problem !== undefined}
            value={word}
            onInput={(event) => setWord(event.currentTarget.value)}
          />
        </label>
      </div>
      {problem && <Notice kind="warning">{problem}</Notice>}
      {decoded && <Decoded decoded={decoded} />}
      {words.map((format) => (
        <Word key={format.name} format={format} current={format.name === lockWord ? decoded?.state : undefined} />
      ))}
      {tib && <Tib slots={tib} />}
      <ExportBar />
    </>
  );
}

function Decoded({ decoded }: { readonly decoded: DecodedWord }): VNode {
  const { word, state, description, hash, age, note, fields } = decoded;
  const hashIsUnset = fields.some(({ role, value }) => role === "hash" && value === "0");
  const facts = {
    State: state,
    "Identity hash": hash ?? (hashIsUnset ? "not asked for yet" : "not in this word"),
    Age: age ?? "not in this word",
  };
  return (
    <section class="card decoded" aria-label="The pasted word">
      <dl aria-live="polite">
        {Object.entries(facts).map(([name, value]) => (
          <div>
            <dt class="quiet">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <BitBar fields={fields} />
      <p class="quiet">
        <span class="code">{word}</span> · {description}{" "}
        {hash !== undefined && `In hex the hash is 0x${hash.toString(16)}.`}
      </p>
      {note && <Notice kind="warning">{note}</Notice>}
    </section>
  );
}

function Word({ format, current }: { readonly format: WordFormat; readonly current?: string }): VNode {
  const { name, offset, size, description, states } = format;
  return (
    <section aria-label={`The ${name} word`}>
      <h2>
        <span class="code">{name}</span>{" "}
        <span class="quiet">
          {size} bytes at offset {offset}: {description}
        </span>
      </h2>
      {states.map(({ name: state, description: about, fields }) =>
        states.length === 1 && fields.length === 1 ? (
          <BitBar fields={fields} />
        ) : (
          <details key={state} class="state">
            <summary>
              <strong>{state}</strong> {state === current && <span class="tag">pasted word</span>}{" "}
              <span class="quiet">{about}</span>
              <BitBar fields={fields} />
            </summary>
            <BitTable label={`Bits of the ${name} word when ${state}`} fields={fields} />
          </details>
        ),
      )}
    </section>
  );
}

function Tib({ slots }: { readonly slots: NonNullable<HeaderView["tib"]> }): VNode {
  return (
    <section aria-label="Type information block">
      <h2>
        Type information block <span class="quiet">an array of references that all instances of a class share</span>
      </h2>
      <table>
        <thead>
          <tr>
            <th>Slot</th>
            <th>Name</th>
            <th>Type</th>
            <th>Holds</th>
          </tr>
        </thead>
        <tbody>
          {slots.map(({ index, name, type, purpose }) => (
            <tr>
              <td class="code">{index}</td>
              <td>{name}</td>
              <td class="code">{type}</td>
              <td>{purpose}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
