#include "codegen/cpp/generate.hpp"

#include "codegen/cpp/declarations.hpp"
#include "codegen/cpp/fingerprint.hpp"
#include "codegen/cpp/identifiers.hpp"
#include "codegen/cpp/loader_hooks.hpp"
#include "codegen/cpp/macro_guard.hpp"
#include "grammar/constraints/marks.hpp"
#include "grammar/values/walk.hpp"

namespace ucg::cpp {

namespace {

void warn_of_secrets(Value value, const Path& path, Runtime& runtime) {
  if (value.is(Kind::list)) {
    each_item(value, path, runtime,
              [&](Value item, const Path& inner) { warn_of_secrets(item, inner, runtime); });
  } else if (value.is(Kind::tuple)) {
    each_field(value, path, runtime, [&](std::string_view /*name*/, Value item, const Path& inner) {
      warn_of_secrets(item, inner, runtime);
    });
  } else if (holds_secret(value, runtime)) {
    warn_of_secret(value, path, runtime);
  }
}

/// A project's linters are for its own code.
constexpr std::string_view lint_start = "// NOLINTBEGIN\n";
constexpr std::string_view lint_end = "// NOLINTEND\n";
constexpr std::string_view is_before_cpp17 = "(defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) < 201703L";

class HeaderWriter {
 public:
  HeaderWriter(const Unit& unit, const Types& types, Runtime& runtime, const Options& options)
      : unit_(unit),
        types_(types),
        runtime_(runtime),
        options_(options),
        spell_(unit, runtime),
        declarations_(unit, types, spell_),
        macros_(unit),
        constants_(runtime.heap.limits()),
        definitions_(runtime.heap.limits()),
        weak_aliases_(runtime.heap.limits()),
        loader_hooks_(runtime.heap.limits()) {}

  Generated write() {
    if (options_.json) spell_.needs.add(Need::json);
    declarations_.write_all();
    for (const Item& item : unit_.items) {
      if (item.is_constant()) write_constant(item);
    }
    write_weak_aliases();
    const bool has_loader = !options_.loader_version.empty();
    const std::string program = has_loader ? program_name(unit_, options_.identity) : "";
    if (has_loader) write_loader_hooks(unit_, types_, program, spell_, loader_hooks_);
    // Not made from the file's name, so that two headers called the same can meet.
    guard_ = guard_for(unit_.name_space, {options_.json ? "json" : "", options_.identity, unit_.types_guard,
                                          declarations_.types.text(), constants_.text(), weak_aliases_.text(),
                                          loader_hooks_.text()});
    Generated result{TextBuffer(runtime_.heap.limits()), TextBuffer(runtime_.heap.limits())};
    write_header(result.header);
    if (options_.split_include) write_source(result.source);
    if (has_loader) result.loader = {program, arm_table(unit_, types_)};
    return result;
  }

 private:
  void write_constant(const Item& item) {
    const bool split = options_.split_include.has_value();
    Initializers initializers(types_, spell_, item.identifier);
    const std::string declarator = cat(spell_(*item.type, item.slot), " ", item.identifier);
    // What the values alone need must not reach the header, which an edit of a value may not change.
    const auto includes = split ? spell_.includes : std::set<std::string>();
    const Needs needs = spell_.needs;
    const TextBuffer value = initializers.write(model::bind(item.slot, item.source->value, runtime_),
                                                *item.type, Path(item.source->name));
    uses_suffix_ = uses_suffix_ || initializers.uses_suffix();
    if (!runtime_.sources.secrets.empty())
      warn_of_secrets(item.source->value, Path(item.source->name), runtime_);
    TextBuffer& out = split ? definitions_ : constants_;
    const std::string_view specifiers = split ? "constexpr " : "inline constexpr ";
    const bool stands_apart =
        item.source->documentation != 0 || (!split && !item.source->value.is_primitive());
    if (std::exchange(last_stood_apart_, stands_apart) || stands_apart) constants_ << '\n';
    if (split) out << '\n';
    initializers.write_arrays(specifiers, out);
    write_comment(runtime_.symbols.text(item.source->documentation), "///", constants_);
    if (split) constants_ << "extern const " << declarator << ";\n";
    out << specifiers << declarator << " = " << value.text() << ";\n";
    if (!split) return;
    spell_.includes = includes;
    spell_.needs = needs;
    spell_.enter(nullptr);
  }

  /// A using-directive brings these in, so a declaration of the same name in the namespace hides them.
  void write_weak_aliases() {
    if (unit_.weak_aliases.empty()) return;
    const Unit outside;
    Speller spell(outside, runtime_);
    std::string aliases;
    for (const Alias& alias : unit_.weak_aliases)
      aliases += cat("using ", alias.name, " = ", spell(*alias.type), ";\n");
    spell_.add_needs_of(spell);
    const std::string holder = "ucg::names_" + guard_for(unit_.name_space, {aliases}).substr(4);
    weak_aliases_ << "\n// Another header in this namespace may have other types of these names.";
    write_in_namespace(holder, {"\n", aliases}, weak_aliases_);
    write_in_namespace(unit_.name_space, {"\nusing namespace ::", holder, ";\n"}, weak_aliases_);
  }

  void write_first_line(TextBuffer& out) const {
    std::string name = unit_.header->exports.source_name;
    std::replace(name.begin(), name.end(), '\n', ' ');
    write_comment(cat("Generated by ucg from ", name, ". Edit that file, not this one."), "//", out);
  }

  static void write_in_namespace(std::string_view name, std::initializer_list<std::string_view> texts,
                                 TextBuffer& out) {
    out << "\nnamespace " << name << " {\n";
    for (const std::string_view text : texts) out << text;
    out << "\n}  // namespace " << name << '\n';
  }

  /// In an inline namespace, so that a linker never takes another header's constant for one of these.
  void write_constants(const TextBuffer& text, bool has_values, TextBuffer& out) const {
    if (text.size() == 0) return;
    const std::string version =
        version_for(options_.split_include ? guard_for(options_.identity, {unit_.types_guard}) : guard_);
    out << "inline namespace " << version << " {\n"
        << (has_values && uses_suffix_ ? "using namespace std::string_view_literals;\n" : "") << text.text()
        << "\n}  // namespace " << version << '\n';
  }

  /// With inline namespaces, a clash would otherwise show only as an ambiguous name, somewhere else.
  void write_name_check(TextBuffer& out) const {
    std::vector<std::string_view> names(declarations_.own_names.begin(), declarations_.own_names.end());
    for (const Item& item : unit_.items) {
      if (item.is_constant()) names.emplace_back(item.identifier);
    }
    if (names.empty()) return;
    constexpr std::size_t names_width = 48;
    out << "\nnamespace ucg::defined_once::" << unit_.name_space << " {\n";
    for (auto name = names.begin(); name != names.end();) {
      const std::size_t start = out.size();
      out << "enum { " << *name++;
      while (name != names.end() && out.size() - start < names_width) out << ", " << *name++;
      out << " };  // Twice? Give one header another NAMESPACE.\n";
    }
    out << "}\n";
  }

  void write_library_code(TextBuffer& out) const {
    const MacroGuard standard = MacroGuard::for_library_code(unit_);
    MacroGuard::write_definitions(out);
    standard.write_start(out);
    spell_.needs.write_includes(out);
    if (loader_hooks_.size() > 0) write_loader_include(options_.loader_version, out);
    for (const std::string& include : spell_.includes) out << "#include \"" << include << "\"\n";
    spell_.needs.write_support(Needs::Stage::before_types, out);
    standard.write_end(out);
  }

  void write_header(TextBuffer& out) const {
    write_first_line(out);
    out << lint_start << "#ifndef " << guard_ << "\n#define " << guard_ << "\n#if " << is_before_cpp17
        << "\n#error \"A header from ucg needs C++17 or later: compile with -std=c++17 or "
           "/std:c++17.\"\n#else\n\n";
    write_library_code(out);
    macros_.write_start(out << '\n');
    write_name_check(out);
    out << "\nnamespace " << unit_.name_space << " {\n"
        << declarations_.types.text()
        << (declarations_.types.size() > 0 && constants_.size() > 0 ? "\n" : "");
    write_constants(constants_, !options_.split_include, out);
    out << "}  // namespace " << unit_.name_space << '\n' << weak_aliases_.text();
    write_operations(out);
    if (loader_hooks_.size() > 0) write_in_namespace("ucg::loading", {"\n", loader_hooks_.text()}, out);
    macros_.write_end(out << '\n');
    out << "#endif\n#endif\n" << lint_end;
  }

  void write_operations(TextBuffer& out) const {
    if (spell_.needs.has(Need::values))
      out << "\n// Comparing, reflection and printing for the types above.\n";
    if (declarations_.comparisons.size() > 0) {
      write_in_namespace(unit_.name_space,
                         {"\n", declarations_.prototypes.text(), declarations_.comparisons.text()}, out);
    }
    if (declarations_.traits.size() > 0) write_in_namespace("ucg", {"\n", declarations_.traits.text()}, out);
    spell_.needs.write_support(Needs::Stage::after_values, out);
    if (declarations_.secrets.size() > 0)
      write_in_namespace("ucg", {"\n", declarations_.secrets.text()}, out);
    if (declarations_.traits.size() > 0)
      out << "namespace " << unit_.name_space << " { using ::operator<<; }\n";
  }

  void write_source(TextBuffer& out) const {
    write_first_line(out);
    out << lint_start << "#include \"" << *options_.split_include << "\"\n#if !(" << is_before_cpp17 << ")\n";
    macros_.write_start(out);
    out << "\nnamespace " << unit_.name_space << " {\n";
    write_constants(definitions_, true, out);
    out << "}  // namespace " << unit_.name_space << "\n\n";
    macros_.write_end(out);
    out << "#endif\n" << lint_end;
  }

  const Unit& unit_;
  const Types& types_;
  Runtime& runtime_;
  const Options& options_;
  Speller spell_;
  Declarations declarations_;
  MacroGuard macros_;
  TextBuffer constants_;
  TextBuffer definitions_;
  TextBuffer weak_aliases_;
  TextBuffer loader_hooks_;
  bool last_stood_apart_ = true;
  bool uses_suffix_ = false;
  /// Only the same header gets this macro.
  std::string guard_;
};

}  // namespace

void warn_of_secret(Value value, const Path& path, Runtime& runtime) {
  runtime.diagnostics.add(
      warning(runtime.heap.span_of(value),
              cat(path.describe(), " holds a secret, which would be compiled into the program"))
          .with_help("leave it empty or NULL here, and read it at run time; if it belongs in the program, "
                     "drop `secret`"));
}

Generated generate(Runtime& runtime, const Header& header, const Options& options) {
  Types types(runtime);
  const Unit& unit = types.unit_for(header);
  if (options.check_model) options.check_model(*unit.model);
  return HeaderWriter(unit, types, runtime, options).write();
}

}  // namespace ucg::cpp
