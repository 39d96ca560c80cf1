import { MarkupKind, type MarkupContent } from "vscode-languageserver";
import { markdownText } from "../../report/tables";
import { printable } from "../../words";
import type { ServerContext } from "../context";

export interface CommandLink {
  readonly title: string;
  readonly command: string;
  readonly args: readonly unknown[];
}

/** Builds a hover as Markdown, or as plain text for a client that asks for that. All that goes in stays text. */
export class Markup {
  private readonly blocks: string[] = [];
  private readonly isMarkdown: boolean;

  constructor(private readonly context: Pick<ServerContext, "capabilities" | "client">) {
    this.isMarkdown = context.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  }

  /** A paragraph that starts in bold. */
  lead(lead: string, rest: string): this {
    return this.add(`${this.isMarkdown ? `**${this.escape(lead)}**` : this.escape(lead)} ${this.escape(rest)}`);
  }

  paragraph(text: string): this {
    return this.add(this.escape(text));
  }

  /** Aligned columns, which read the same in every editor. */
  table(text: string): this {
    const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = "`".repeat(longestRun + 1);
    const language = this.context.client.hasCommands ? "java-layout" : "text";
    return this.add(this.isMarkdown ? `${fence}${language}\n${text}${fence}` : text.trimEnd());
  }

  list(items: readonly string[]): this {
    return items.length > 0 ? this.add(items.map((item) => `- ${this.escape(item)}`).join("\n")) : this;
  }

  /** A line of links, behind some text if there is any. They are left out for a client that lacks the commands. */
  links(links: readonly CommandLink[], text?: string): this {
    const shown = this.isMarkdown && this.context.client.hasCommands ? links : [];
    const query = (args: readonly unknown[]): string =>
      // VS Code decodes the query twice.
      encodeURIComponent(encodeURIComponent(JSON.stringify(args)))
        .replaceAll("(", "%28")
        .replaceAll(")", "%29");
    const parts = shown.map(({ title, command, args }) => `[${title}](command:${command}?${query(args)})`);
    if (text) parts.unshift(this.escape(text));
    return parts.length > 0 ? this.add(parts.join(" · ")) : this;
  }

  get content(): MarkupContent {
    return { kind: this.isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: this.blocks.join("\n\n") };
  }

  private escape(text: string): string {
    return this.isMarkdown ? markdownText(text) : printable(text);
  }

  private add(block: string): this {
    this.blocks.push(block);
    return this;
  }
}
