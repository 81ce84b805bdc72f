-- Edits files in a real Neovim with `ucg lsp` attached. Run by neovim_test.cpp, in a folder that
-- holds `init.lua`, the set-up from the manual, and `my project/`.

local function expect(actual, wanted)
  assert(vim.deep_equal(actual, wanted), vim.inspect(actual) .. " is not " .. vim.inspect(wanted))
end

local function eventually(what, test)
  assert(vim.wait(60000, test, 10), "never: " .. what .. "\n" .. vim.inspect(vim.diagnostic.get()))
end

local function edit(name)
  vim.cmd("hide edit " .. vim.fn.fnameescape("my project/" .. name))
  eventually("attached", function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  return vim.api.nvim_get_current_buf()
end

local function set_lines(buffer, lines) vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines) end

-- Waits until the buffer has just the one diagnostic with this text, or none, and gives it.
local function diagnostic(buffer, text)
  eventually(text or "no diagnostics", function()
    local all = vim.diagnostic.get(buffer)
    return #all == (text and 1 or 0) and (not text or all[1].message:find(text, 1, true) ~= nil)
  end)
  return vim.diagnostic.get(buffer)[1]
end

local function ask(method, params)
  local _, reply = next(vim.lsp.buf_request_sync(0, method, params or vim.lsp.util.make_position_params(), 60000))
  assert(reply and not reply.error, vim.inspect(reply))
  return reply.result
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "c") > 0, pattern)
end

local function names(items, key)
  return vim.tbl_map(function(item) return item[key] end, items)
end

local function run()
  local app = edit("app.ucg")
  local _, client = next(vim.lsp.buf_get_clients(0))
  local import = 'let schema = import "schema.ucg";'

  -- The mark lands on the right bytes, after a character of two UTF-16 units.
  local line = 'let server :: schema.Server = {name = "😀é", port = 70000};'
  set_lines(app, { import, line })
  local found = diagnostic(app, "`server.port` must be")
  expect({ found.lnum, line:sub(found.col + 1, found.end_col) }, { 1, "70000" })

  -- An unsaved change to an import counts, until its buffer is dropped.
  local schema = edit("schema.ucg")
  vim.cmd("%s/u16/u32/")
  diagnostic(app, nil)
  edit("app.ucg")
  go_to("port =")
  expect(ask("textDocument/hover").contents.value,
    "```ucg\nport = 70000\n```\n\nDeclared as\n```ucg\nport = u32\n```\n\nWhere it listens.\n\nC++ type: `std::uint32_t`")
  vim.cmd("bwipeout! " .. schema)
  diagnostic(app, "`server.port` must be")

  -- So does a file that has never been saved.
  set_lines(app, { 'let n = (import "new.ucg").n;' })
  diagnostic(app, "cannot find `new.ucg`")
  set_lines(edit("new.ucg"), { "let n = 1;" })
  diagnostic(app, nil)
  edit("app.ucg")

  -- The settings come from the manual's set-up, and can change.
  set_lines(app, { 'assert defines.workers == 4 && env.STAGE == "dev";', "let a = defines.region;" })
  expect(diagnostic(app, "`defines.region` is not set").severity, vim.diagnostic.severity.WARN)
  client.config.settings.ucg.defines.region = '"eu"'
  client.notify("workspace/didChangeConfiguration", { settings = client.config.settings })
  diagnostic(app, nil)

  set_lines(app, { import, 'let a = ["😀", schema.Server];' })
  go_to("Server")
  vim.lsp.buf.definition()
  eventually("a jump", function() return vim.fn.expand("%:t") == "schema.ucg" end)
  expect(vim.fn.expand("<cword>"), "Server")
  local symbols = ask("textDocument/documentSymbol")
  expect(names(symbols, "name"), { "Level", "Server" })
  expect(names(symbols[2].children, "name"), { "name", "port" })
  expect(names(ask("workspace/symbol", { query = "unopnd" }), "name"), { "in_unopened_file" })
  edit("app.ucg")

  -- Completion on a half-typed line, put in by the editor.
  set_lines(app, { import, 'let a = "😀"; let level :: schema.Level = "de ', "let b = 2;" })
  go_to('"de\\zs')
  local items = ask("textDocument/completion")
  expect(names(items, "label"), { "debug", "info" })
  vim.lsp.util.apply_text_edits({ items[1].textEdit }, app, "utf-16")
  expect(vim.fn.getline(2), 'let a = "😀"; let level :: schema.Level = "debug ')

  set_lines(app, { import .. " // 😀", 'let f = func (p) => p.if + "😀', 'b" + 1.5 + schema;', "let broken :: {" })
  local data, tokens, row, column = ask("textDocument/semanticTokens/full").data, {}, 1, 0
  for i = 1, #data, 5 do
    row, column = row + data[i], data[i + 1] + (data[i] == 0 and column or 0)
    local text = vim.fn.getline(row)
    local token = text:sub(vim.str_byteindex(text, column, true) + 1, vim.str_byteindex(text, column + data[i + 2], true))
    local type = client.server_capabilities.semanticTokensProvider.legend.tokenTypes[data[i + 3] + 1]
    if type ~= "operator" then table.insert(tokens, token .. ":" .. type) end
  end
  expect(table.concat(tokens, " "), 'let:keyword schema:namespace import:keyword "schema.ucg":string // 😀:comment '
    .. 'let:keyword f:function func:keyword p:parameter p:parameter if:property "😀:string b":string 1.5:number '
    .. "schema:namespace let:keyword broken:variable")

  set_lines(app, { "let a={", 'b="😀"};// c', "", "" })
  vim.lsp.util.apply_text_edits(ask("textDocument/formatting", vim.lsp.util.make_formatting_params()), app, "utf-16")
  expect(vim.api.nvim_buf_get_lines(app, 0, -1, false), { "let a = {", '    b = "😀",', "}; // c" })

  expect(#vim.lsp.get_active_clients(), 1)
end

local ok, problem = xpcall(run, debug.traceback)
io.stdout:write(ok and "passed\n" or problem)
vim.cmd(ok and "qall!" or "cquit")
