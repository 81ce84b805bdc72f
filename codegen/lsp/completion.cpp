#include "codegen/lsp/completion.hpp"

#include <filesystem>

#include "codegen/cpp/code_formats.hpp"
#include "codegen/lsp/inspector.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/constraints/describe.hpp"
#include "grammar/eval/display.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/std/library.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/syntax/unfinished.hpp"
#include "grammar/values/print.hpp"

namespace ucg::lsp {
namespace {

constexpr std::size_t most_items = 5000;
constexpr std::array expression_words = {"true",  "false", "NULL",   "func",    "module",  "select",
                                         "if",    "not",   "import", "include", "convert", "fail",
                                         "TRACE", "map",   "filter", "reduce",  "env",     "defines"};
constexpr std::array statement_words = {"let", "constraint", "assert", "out"};

ItemKind item_kind_of(Value value, ItemKind otherwise) {
  if (value.is(Kind::func)) return ItemKind::function;
  if (value.is(Kind::module) || value.has_role(TupleRole::file)) return ItemKind::module;
  return value.is(Kind::constraint) ? ItemKind::type : otherwise;
}

/// Offers what could stand where the trail ends, which is at a stand-in for the word being typed.
class Completer {
 public:
  Completer(Analysis& analysis, Position stand_in, bool in_string)
      : runtime_(analysis.runtime),
        inspector_(analysis),
        trail_(trail_to(analysis.file(), stand_in)),
        in_string_(in_string) {}

  /// `typed` is what the stand-in took the place of.
  std::vector<CompletionItem> run(std::string_view typed, const ToolSettings& settings) && {
    if (trail_.size() < 3) return {};
    const Syntax node = trail_.back();
    const Syntax parent = trail_[trail_.size() - 2];
    const NodeKind around = parent.kind();
    if (node.kind() == NodeKind::member && around == NodeKind::path) {
      const auto to_path = std::span(trail_).first(trail_.size() - 1);
      fields_of_value(inspector_.value_along(to_path, parent.index_of(node)));
      expected_fields(inspector_.expected_along(to_path, parent.index_of(node)));
    } else if (node.kind() == NodeKind::member) {
      selectable_fields(parent.start(parent.index_of(node)));
    } else if (node.kind() == NodeKind::field) {
      settable_fields(std::span(trail_).first(trail_.size() - 1));
    } else if (in_string_ && (around == NodeKind::import || around == NodeKind::include)) {
      paths(typed, around == NodeKind::import, settings);
    } else if (node.kind() != NodeKind::word) {
      enum_strings(inspector_.expected_at(trail_), true);
      if (!in_string_) names(around == NodeKind::discard);
    } else if (around == NodeKind::include) {
      for (const IncludeKind& kind : data_formats().readers)
        add({cat(kind.name), ItemKind::keyword, cat(kind.summary)});
    } else if (around == NodeKind::output || around == NodeKind::convert) {
      for (const Format& format : formats()) add({cat(format.name), ItemKind::keyword, cat(format.summary)});
    }
    return std::move(items_);
  }

 private:
  /// The first item with a label hides the later ones.
  void add(CompletionItem item) {
    if (items_.size() < most_items && labels_.insert(item.label).second) items_.push_back(std::move(item));
  }

  std::string spelling_of(std::string_view text, bool is_value) const {
    if (!in_string_ && !is_value && is_symbol(text)) return std::string(text);
    const std::string literal = string_literal(text);
    return in_string_ ? literal.substr(1, literal.size() - 2) : literal;
  }

  void add_named(Symbol name, ItemKind kind, Value value, Symbol documentation) {
    constexpr std::size_t longest = 60;
    if (items_.size() == most_items) return;
    std::string detail;
    if (!value.is(Kind::absent) && !value.has_role(TupleRole::file))
      detail = value.is_data() ? preview(value, runtime_) : display(value, runtime_, longest);
    add({spelling_of(runtime_.symbols.text(name), false), item_kind_of(value, kind), std::move(detail),
         cat(runtime_.symbols.text(documentation))});
  }

  void fields_of_value(Value tuple) {
    for (std::size_t i = 0; tuple.is(Kind::tuple) && i < tuple.size(); ++i)
      add_named(tuple.shape()[i].name, ItemKind::field, tuple.items()[i], tuple.shape()[i].documentation);
  }

  void expected_fields(const Expected& expected) {
    for (const settings::Setting& holder : expected) {
      for (const settings::Setting& field : holder.fields()) {
        add({spelling_of(runtime_.symbols.text(field.step.name), false), ItemKind::field,
             field.fallback != nullptr || (field.has_default() && !field.start.is_null())
                 ? declaration_of(field)
                 : describe(*field.constraint, runtime_),
             cat(runtime_.symbols.text(field.documentation))});
      }
    }
  }

  void written_fields(Syntax tuple) {
    for (const Definition& field : inspector_.navigator.fields_of(tuple))
      add_named(field.name, ItemKind::field, Value::absent(), field.documentation());
  }

  void selectable_fields(Syntax operand) {
    const Value value = inspector_.value_of(operand);
    if (!value.is(Kind::absent)) return fields_of_value(value);
    expected_fields(inspector_.constraints_on(operand));
    written_fields(operand);
  }

  void settable_fields(std::span<const Syntax> trail) {
    const Syntax tuple = trail.back();
    const Syntax holder = trail[trail.size() - 2];
    for (std::size_t i = 0; i + 1 < tuple.size(); ++i) {
      if (tuple.child(i).kind() == NodeKind::field)
        labels_.insert(spelling_of(runtime_.symbols.text(tuple.child(i).node->symbol()), false));
    }
    if (holder.kind() == NodeKind::select && holder.child(0).size() > 0)
      return enum_strings(inspector_.constraints_on(holder.child(0).child(0)), false);
    if (tuple.kind() == NodeKind::copy) {
      const Syntax base = holder.start(holder.index_of(tuple));
      const Value value = inspector_.base_of(trail);
      fields_of_value(value);
      expected_fields(inspector_.expected_of_entries(trail));
      if (value.is(Kind::absent)) written_fields(base);
    }
    expected_fields(inspector_.expected_at(trail));
  }

  void enum_strings(const Expected& expected, bool as_values) {
    for (const settings::Setting& each : expected) {
      for (const Value word : each.named_values()) {
        if (word.is(Kind::string)) add({spelling_of(word.as_string(), as_values), ItemKind::enum_member});
      }
    }
  }

  void add_bindings(Syntax holder, std::size_t count) {
    std::vector<Definition> found;
    for (std::size_t i = 0; i < count; ++i) add_definitions(holder.child(i), found);
    const bool is_file = holder.node == trail_[0].node;
    for (std::size_t i = found.size(); i-- > 0;) {
      add_named(found[i].name, ItemKind::variable, is_file ? holder.file->values[i] : Value::absent(),
                found[i].documentation());
    }
  }

  void names(bool starts_statement) {
    for (std::size_t i = trail_.size() - 1; i-- > 0;) {
      const Syntax scope = trail_[i];
      const NodeKind kind = scope.kind();
      const std::size_t index = scope.index_of(trail_[i + 1]);
      if (kind == NodeKind::block) add_bindings(scope, index);
      if (kind == NodeKind::copy || scope.node->has(NodeFlag::has_frame)) add({"self", ItemKind::variable});
      if ((kind == NodeKind::func || kind == NodeKind::macro) && index == 1)
        add_bindings(scope.child(0), scope.child(0).size());
      if (kind == NodeKind::module && index > 0) add({"mod", ItemKind::variable});
      if ((kind == NodeKind::module || kind == NodeKind::macro) && index > 0) break;
    }
    for (std::size_t i = 0; starts_statement && i < statement_words.size(); ++i)
      add({statement_words[i], ItemKind::keyword});
    for (const char* word : expression_words) add({word, ItemKind::keyword});
    for (const std::string_view name :
         std::span(builtin_names).subspan(static_cast<std::size_t>(Builtin::unique)))
      add({cat(name), ItemKind::type});
  }

  void paths(std::string_view typed, bool is_import, const ToolSettings& settings) {
    namespace fs = std::filesystem;
    if (is_import) {
      for (const std::string_view path : library_paths()) add({cat(path), ItemKind::module});
    }
    const std::string_view folder = typed.substr(0, typed.rfind('/') + 1);
    const fs::path own = platform::to_path(trail_[0].file->tree.file->path());
    std::vector<fs::path> bases = {own.parent_path()};
    for (const std::string& each : settings.import_dirs) bases.push_back(platform::to_path(each));
    for (const fs::path& base : bases) {
      std::error_code problem;
      for (fs::directory_iterator entry(base / platform::to_path(folder), problem);
           entry != fs::directory_iterator() && items_.size() < most_items; entry.increment(problem)) {
        const std::string name = platform::to_text(entry->path().filename());
        const bool is_folder = entry->is_directory(problem);
        if (name.starts_with('.') || entry->path() == own ||
            (is_import && !is_folder && !name.ends_with(".ucg")))
          continue;
        add({cat(folder, spelling_of(name, true), is_folder ? "/" : ""),
             is_folder ? ItemKind::folder : ItemKind::file});
      }
    }
  }

  const Runtime& runtime_;
  Inspector inspector_;
  Trail trail_;
  bool in_string_;
  std::vector<CompletionItem> items_;
  std::set<std::string> labels_;
};

}  // namespace

Completion complete(const ToolSettings& settings, Buffers buffers, const std::string& path,
                    std::string_view before) {
  OpenEnd open;
  open.add(before);
  if (open.within == OpenEnd::Within::comment || open.within == OpenEnd::Within::raw_string) return {};
  std::size_t start = open.in_string() ? open.quote : before.size();
  while (!open.in_string() && start > 0 && is_symbol_char(before[start - 1])) --start;
  while (start < before.size() && before[start] == '-') ++start;
  if (start < before.size() && is_digit(before[start])) return {};
  const std::string_view typed = before.substr(open.in_string() ? start + 1 : start);
  if (typed.find('\n') != std::string_view::npos) return {};

  // A name that nobody binds, since the resolver would reject a second field or binding of the same name.
  const std::string text = cat(before.substr(0, start), open.in_string() ? "\"being-typed\"" : "being-typed");
  const auto ending = ending_for(text);
  if (!ending) return {};
  buffers[identity_of(path)] = text + *ending;
  Analysis analysis(settings, buffers, path);
  return {typed.size(),
          Completer(analysis, analysis.source().position(start), open.in_string()).run(typed, settings)};
}

}  // namespace ucg::lsp
