import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JLAYOUT } from "../../scripts/paths";
import { writeFiles } from "../lsp/support/files";
import { findProgram } from "./support/programs";

/** Uses only what Neovim 0.7 has, which sends any request though it cannot draw hints. */
const SESSION = `
  local id = vim.lsp.start_client({
    cmd = { vim.env.NODE, vim.env.JLAYOUT, "lsp", "--stdio" },
    root_dir = vim.fn.getcwd(),
    init_options = { vm = "electrical-fire", wordSize = 32 },
  })
  vim.lsp.buf_attach_client(0, id)
  local client = vim.lsp.get_client_by_id(id)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostics")

  local function ask(method, params)
    params.textDocument = { uri = vim.uri_from_bufnr(0) }
    return client.request_sync(method, params, 30000, vim.api.nvim_get_current_buf()).result
  end
  local function labels()
    local range = { start = { line = 0, character = 0 }, ["end"] = { line = 9, character = 0 } }
    return vim.tbl_map(function(hint) return hint.label end, ask("textDocument/inlayHint", { range = range }))
  end

  local seen = { before = labels(), codes = vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(0)) }
  seen.hover = ask("textDocument/hover", { position = { line = 2, character = 8 } }).contents.value
  vim.api.nvim_buf_set_lines(0, 2, 2, false, { "  int count;" })
  seen.after = labels()
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
`;

describe("Neovim", () => {
  it("gets hints, hovers and diagnostics by its own settings, as it edits", () => {
    const folder = mkdtempSync(join(tmpdir(), "layout-neovim-"));
    try {
      writeFiles(folder, { "P.java": "class P {\n  byte flag;\n  long id;\n}\n", "session.lua": SESSION });
      const env = { ...process.env, NODE: process.execPath, JLAYOUT, XDG_CACHE_HOME: folder, XDG_STATE_HOME: folder };
      const args = ["--headless", "--clean", "-n", "P.java", "-c", "luafile session.lua", "-c", "qall!"];
      execFileSync(findProgram(["nvim"], "Install Neovim."), args, { cwd: folder, env, timeout: 100_000 });
      const seen = JSON.parse(readFileSync(join(folder, "seen.json"), "utf8"));
      assert.deepEqual(seen.before, ["24 B (7 B padding)", "@8 · 1 B", "@16 · 8 B · after a 7 B hole"]);
      assert.deepEqual(seen.after, ["24 B (3 B padding)", "@8 · 1 B", "@12 · 4 B · after a 3 B hole", "@16 · 8 B"]);
      assert.match(seen.hover, /P\.id.*offset 16/);
      assert.ok(seen.codes.includes("padding-hole"));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
