// The formats that a shell reads: flags, env and exec.

#include "codegen/formats/writing.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

class ShellWriter {
 public:
  ShellWriter(Encoding& encoding, std::string_view format)
      : runtime_(encoding.runtime), out_(encoding.out), format_(format) {}

  void write_flags(Value tuple, const Path& path) {
    each_field(tuple, path, runtime_, [&](std::string_view name, Value value, const Path& inner) {
      runtime_.heap.spend(1);
      if (!value.is(Kind::list)) return write_flag(name, value, inner);
      each_item(value, inner, runtime_, [&](Value item, const Path& at) { write_flag(name, item, at); });
    });
  }

  void write_variables(Value tuple, const Path& path, bool exported) {
    each_field(tuple, path, runtime_, [&](std::string_view name, Value value, const Path& inner) {
      if (value.is_null() || !value.is_primitive()) return warn_skipped(value, inner, format_, runtime_);
      if (name.empty() || is_digit(name[0]) || !std::all_of(name.begin(), name.end(), is_identifier_char)) {
        reject_name(value, inner,
                    "a variable's name has only letters, digits and `_`, and does not start with a digit");
      }
      constexpr std::array<std::string_view, 6> read_only = {"BASHOPTS", "BASH_VERSINFO", "EUID",
                                                             "PPID",     "SHELLOPTS",     "UID"};
      if (exported && std::find(read_only.begin(), read_only.end(), name) != read_only.end()) {
        reject_name(value, inner, "bash does not let a script set this variable");
      }
      out_ << (exported ? "export " : "") << name << '=';
      write_word(value, inner);
      out_ << '\n';
    });
  }

  void write_script(Value value) {
    const Path root;
    require_known_fields(value, {"command", "args", "env"}, root, runtime_);
    const auto part = [&](std::string_view name, Kind kind, bool optional) {
      const Value found = runtime_.field(value, name);
      if (optional && (found.is_null() || found.is(Kind::absent))) return Value();
      require_kind(kind, found, root.field(name), format_, runtime_);
      return found;
    };
    const Value command = part("command", Kind::string, false);
    out_ << "#!/usr/bin/env bash\nset -euo pipefail\n\n";
    if (const Value variables = part("env", Kind::tuple, true); !variables.is_null())
      write_variables(variables, root.field("env"), true);
    out_ << (command.as_string().starts_with('-') ? "exec -- " : "exec ");
    write_word(command, root.field("command"));
    each_item(part("args", Kind::list, true), root.field("args"), runtime_,
              [&](Value argument, const Path& path) {
                if (argument.is(Kind::tuple)) return write_flags(argument, path);
                if (argument.is_null() || argument.is(Kind::list))
                  reject(argument, path, "which cannot be an argument", runtime_);
                out_ << ' ';
                write_word(argument, path);
              });
  }

 private:
  [[noreturn]] void reject_name(Value value, const Path& path, std::string help) const {
    fail(error(runtime_.heap.span_of(value),
               cat("the ", format_, " format cannot hold the name of ", path.describe()))
             .with_help(std::move(help)));
  }

  void write_word(Value value, const Path& path) {
    if (!value.is(Kind::string)) return out_.write_scalar(value);
    if (value.as_string().find('\0') != std::string_view::npos)
      reject(value, path, "and no shell can hold its NUL", runtime_);
    write_shell_word(value.as_string(), out_);
  }

  void write_flag(std::string_view name, Value value, const Path& path) {
    if (!value.is_primitive()) return warn_skipped(value, path, format_, runtime_);
    if (name.empty() || name == "-" || name.find('\0') != std::string_view::npos) {
      reject_name(value, path, "a flag needs a name, with no NUL in it");
    }
    if (out_.size() > 0) out_ << ' ';
    out_ << (count_code_points(name) == 1 ? "-" : "--");
    if (std::all_of(name.begin(), name.end(), [](char c) { return is_symbol_char(c) || c == '.'; })) {
      out_ << name;
    } else {
      write_shell_word(name, out_);
    }
    if (value.is_null()) return;
    out_ << ' ';
    write_word(value, path);
  }

  Runtime& runtime_;
  TextBuffer& out_;
  std::string_view format_;
};

ShellWriter writer_for(Value value, Encoding& encoding, std::string_view format) {
  require_kind(Kind::tuple, value, Path(), format, encoding.runtime);
  return {encoding, format};
}

}  // namespace

void write_flags(Value value, Encoding& encoding) {
  writer_for(value, encoding, "flags").write_flags(value, Path());
}
void write_env(Value value, Encoding& encoding) {
  writer_for(value, encoding, "env").write_variables(value, Path(), false);
}
void write_exec(Value value, Encoding& encoding) { writer_for(value, encoding, "exec").write_script(value); }

}  // namespace ucg
