#include <boost/json/value.hpp>

#include "codegen/lsp/completion.hpp"
#include "codegen/lsp/coordinates.hpp"
#include "codegen/lsp/hover.hpp"
#include "codegen/lsp/messages.hpp"
#include "codegen/lsp/outline.hpp"
#include "codegen/lsp/problems.hpp"
#include "codegen/lsp/semantic_tokens.hpp"
#include "grammar/formatter/formatter.hpp"

namespace ucg::lsp {
namespace {

using boost::json::array;
using boost::json::object;

object point_json(Point point) { return {{"line", point.line}, {"character", point.character}}; }

object range_json(PointFinder& point_of, Span span) {
  return {{"start", point_json(point_of(span.begin))}, {"end", point_json(point_of(span.end))}};
}

object range_json(const Workspace& workspace, const SourceFile& file, Span span) {
  PointFinder point_of = workspace.points_in(file);
  return range_json(point_of, span);
}

object location_json(const Workspace& workspace, const SourceFile& file, Span span) {
  const Span shown = span.begin == file.position(0) ? span : file.token_span(span);
  return {{"uri", workspace.uri_of(file.path())}, {"range", range_json(workspace, file, shown)}};
}

Document& document_of(const Request& request) {
  const std::string uri = string_at(request.params, "/textDocument/uri");
  Document* document = request.workspace.document_at(uri);
  if (document == nullptr) throw RequestError(RequestError::invalid_params, cat(ticked(uri), " is not open"));
  return *document;
}

Analysis& analysis_of(const Request& request) { return request.workspace.analysis_of(document_of(request)); }

/// For the requests that need no evaluation.
const SourceFile& source_of(const Request& request, Sources& sources) {
  const Document& document = document_of(request);
  return sources.add(document.path, request.workspace.text_of(document));
}

std::size_t count_at(const Json& json, std::string_view pointer) {
  boost::system::error_code problem;
  const auto count = json_at(json, pointer).to_number<std::size_t>(problem);
  if (problem) throw RequestError(RequestError::invalid_params, cat("expected a count at `", pointer, "`"));
  return count;
}

Position cursor_of(const Request& request, const SourceFile& file) {
  return request.workspace.points_in(file).position_of(
      {count_at(request.params, "/position/line"), count_at(request.params, "/position/character")});
}

Json answer_hover(const Request& request) {
  Analysis& analysis = analysis_of(request);
  const Json& preferred = json_at(request.client_capabilities, "/textDocument/hover/contentFormat/0");
  const Markup markup = preferred == "plaintext" ? Markup::none : Markup::markdown;
  const auto hover = hover_at(analysis, cursor_of(request, analysis.source()), markup);
  if (!hover) return nullptr;
  return object{{"contents",
                 object{{"kind", markup == Markup::none ? "plaintext" : "markdown"}, {"value", hover->text}}},
                {"range", range_json(request.workspace, analysis.source(), hover->span)}};
}

Json answer_definition(const Request& request) {
  Analysis& analysis = analysis_of(request);
  const Span span = defining_span(analysis, cursor_of(request, analysis.source()));
  if (!span.known()) return nullptr;
  return location_json(request.workspace, *analysis.runtime.sources.file_at(span.begin), span);
}

Json answer_completion(const Request& request) {
  Sources sources;
  const SourceFile& file = source_of(request, sources);
  const Position cursor = cursor_of(request, file);
  const Completion completion = complete(request.workspace.settings(), request.workspace.buffers(),
                                         file.path(), file.text({file.position(0), cursor}));
  const object range =
      range_json(request.workspace, file, {cursor - static_cast<Position>(completion.replaced), cursor});
  array items;
  for (const CompletionItem& item : completion.items) {
    object json{{"label", item.label},
                {"kind", static_cast<int>(item.kind)},
                {"textEdit", object{{"range", range}, {"newText", item.label}}}};
    if (!item.detail.empty()) json["detail"] = item.detail;
    if (!item.documentation.empty()) json["documentation"] = item.documentation;
    items.push_back(std::move(json));
  }
  return items;
}

array outline_json(const std::vector<OutlineEntry>& entries, PointFinder& point_of) {
  array symbols;
  for (const OutlineEntry& entry : entries) {
    symbols.push_back(object{{"name", entry.name},
                             {"kind", static_cast<int>(entry.kind)},
                             {"selectionRange", range_json(point_of, entry.name_span)},
                             {"children", outline_json(entry.children, point_of)},
                             {"range", range_json(point_of, entry.span)}});
  }
  return symbols;
}

object flat_symbol_json(const Workspace& workspace, const SourceFile& file, const OutlineEntry& entry) {
  return {{"name", entry.name},
          {"kind", static_cast<int>(entry.kind)},
          {"location", location_json(workspace, file, entry.name_span)}};
}

Json answer_document_symbols(const Request& request) {
  constexpr unsigned deepest = 16;
  const Tree& tree = analysis_of(request).file().tree;
  if (json_at(request.client_capabilities,
              "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true) {
    PointFinder point_of = request.workspace.points_in(*tree.file);
    return outline_json(outline_of(tree, deepest), point_of);
  }
  array symbols;
  for (const OutlineEntry& entry : outline_of(tree, 1))
    symbols.push_back(flat_symbol_json(request.workspace, *tree.file, entry));
  return symbols;
}

Json answer_workspace_symbols(const Request& request) {
  const Workspace& workspace = request.workspace;
  array symbols;
  search_symbols(workspace.folders, workspace.buffers(), string_at(request.params, "/query"),
                 [&](const SourceFile& file, const OutlineEntry& entry) {
                   symbols.push_back(flat_symbol_json(workspace, file, entry));
                 });
  return symbols;
}

Json answer_semantic_tokens(const Request& request) {
  Analysis& analysis = analysis_of(request);
  const std::vector<std::size_t> packed =
      semantic_tokens_of(analysis.file(), request.workspace.points_in(analysis.source()));
  object tokens;
  tokens["data"] = array(packed.begin(), packed.end());
  return tokens;
}

Json answer_formatting(const Request& request) {
  Sources sources;
  const SourceFile& file = source_of(request, sources);
  std::string text;
  try {
    // Not the editor's tab size, so that `ucg fmt --check` agrees with the result.
    text = format_source(file, sources);
  } catch (const Failure&) {
    // The diagnostics show the mistake already, and an error here would pop up at every save.
    return nullptr;
  }
  array edits;
  const Span whole{file.position(0), file.position(file.text().size())};
  if (text != file.text())
    edits.push_back(object{{"range", range_json(request.workspace, file, whole)}, {"newText", text}});
  return edits;
}

}  // namespace

Json server_capabilities() {
  constexpr int whole_text = 1;
  const object legend{{"tokenTypes", array(token_types.begin(), token_types.end())},
                      {"tokenModifiers", array()}};
  return object{{"positionEncoding", "utf-16"},
                {"textDocumentSync", object{{"openClose", true}, {"change", whole_text}, {"save", true}}},
                {"hoverProvider", true},
                {"definitionProvider", true},
                {"completionProvider", object{{"triggerCharacters", array{".", "\"", "/"}}}},
                {"documentSymbolProvider", true},
                {"workspaceSymbolProvider", true},
                {"semanticTokensProvider", object{{"legend", legend}, {"full", true}}},
                {"documentFormattingProvider", true}};
}

Json published_diagnostics(Workspace& workspace, const std::string& uri) {
  Document& document = workspace.documents.at(uri);
  const Analysis& analysis = workspace.analysis_of(document);
  array diagnostics;
  for (const Diagnostic& problem : problems_of(analysis)) {
    array related;
    for (const Note& note : problem.notes) {
      const SourceFile& file = *analysis.runtime.sources.file_at(note.span.begin);
      related.push_back(
          object{{"location", location_json(workspace, file, note.span)}, {"message", note.message}});
    }
    diagnostics.push_back(object{
        {"range", range_json(workspace, analysis.source(), analysis.source().token_span(problem.span))},
        {"severity", problem.severity == Severity::error ? 1 : 2},
        {"source", "ucg"},
        {"message", problem.message},
        {"relatedInformation", std::move(related)}});
  }
  return object{{"uri", uri}, {"version", document.version}, {"diagnostics", std::move(diagnostics)}};
}

Json answer(std::string_view method, const Request& request) {
  if (method == "textDocument/hover") return answer_hover(request);
  if (method == "textDocument/definition") return answer_definition(request);
  if (method == "textDocument/completion") return answer_completion(request);
  if (method == "textDocument/documentSymbol") return answer_document_symbols(request);
  if (method == "textDocument/semanticTokens/full") return answer_semantic_tokens(request);
  if (method == "textDocument/formatting") return answer_formatting(request);
  if (method == "workspace/symbol") return answer_workspace_symbols(request);
  throw RequestError(RequestError::method_not_found, cat("unknown method ", ticked(method)));
}

}  // namespace ucg::lsp
