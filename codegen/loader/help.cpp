#include "codegen/loader/help.hpp"

#include "codegen/loader/arguments.hpp"
#include "grammar/base/unicode.hpp"
#include "grammar/platform/paths.hpp"
#include "grammar/platform/terminal.hpp"
#include "grammar/source/suggest.hpp"

namespace ucg::loader {
namespace {

using settings::Listed;

constexpr std::string_view under_name = "      ";

std::size_t page_width() {
  constexpr std::size_t narrowest = 30;
  for (const platform::Stream stream : {platform::Stream::error, platform::Stream::output}) {
    if (const std::size_t width = platform::terminal_width(stream)) return std::max(width, narrowest);
  }
  return 100;
}

std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (CodePoint next{}; !text.empty(); text.remove_prefix(next.size))
    width += display_width((next = first_code_point(text)).value);
  return width;
}

/// The lines of a comment were broken for its file. They run on, but for those of a list or an example.
std::string as_paragraphs(std::string_view comment) {
  std::string text(comment);
  bool is_prose = !text.starts_with(' ');
  for (std::size_t at = 0; (at = text.find('\n', at)) != std::string::npos && at + 1 < text.size(); ++at) {
    const bool was_prose =
        std::exchange(is_prose, std::string_view("\n -*").find(text[at + 1]) == std::string_view::npos);
    if (was_prose && is_prose) text[at] = ' ';
  }
  return text;
}

class HelpPage {
 public:
  HelpPage(const settings::Setting& top, const Layers& layers)
      : runtime_(*top.runtime),
        layers_(layers),
        flags_(top, Spelling::flag),
        all_(list_settings(top, settings::Patterns::listed)) {
    for (const Listed& each : all_) {
      std::string_view rest = each.path;
      take_step(rest);
      if (each.is_group && rest.empty()) groups_.push_back(each.path);
    }
  }

  std::string whole(const Definition& definition) {
    add_usage();
    if (definition.documentation != 0) add_comment(definition.documentation, "", "\n");
    out_ += "\nSettings:\n";
    const auto is_grouped = [&](const Listed& setting) {
      return std::ranges::any_of(groups_,
                                 [&](std::string_view group) { return paths_meet(group, setting.path); });
    };
    for (const Listed& each : all_) {
      if (!is_grouped(each)) add_setting(each);
    }
    for (const auto& layer : layers_) {
      if (layer->from == Source::file_flag) add_file_flag(*layer);
    }
    out_ += "  --help\n";
    add_wrapped("Show this text.", under_name);
    if (!groups_.empty()) {
      out_ += "  --help=GROUP\n";
      std::string names;
      for (const std::string_view group : groups_)
        names += cat(names.empty() ? "" : ", ", spelt(group, Spelling::flag));
      add_wrapped(cat("Show one group: ", names, "."), under_name);
    }
    for (const Listed& each : all_) {
      if (is_grouped(each)) add_to_group(each, std::ranges::count(groups_, each.path) > 0);
    }
    return finish();
  }

  std::string part(std::string_view name) {
    const auto target = flags_.find(name);
    const std::string path = target ? path_of(target->steps, runtime_.symbols) : "";
    const auto first = std::ranges::find(all_, path, &Listed::path);
    if (first == all_.end())
      fail(error({}, "there is no such group of settings")
               .with_help(groups_.empty() ? "write `--help` alone"
                                          : suggestion(name, groups_, "the groups are")));
    add_usage();
    if (!first->is_group) out_ += '\n';
    for (auto each = first;
         each != all_.end() && each->path.size() >= path.size() && paths_meet(path, each->path); ++each)
      add_to_group(*each, each == first && each->is_group);
    return finish();
  }

 private:
  void add_usage() {
    std::string_view program;
    for (const auto& layer : layers_) program = layer->from == Source::arguments ? layer->name : program;
    out_ = cat("Usage: ", platform::file_name(program), " [--SETTING=VALUE]...\n");
  }

  std::string finish() {
    if (has_patterns_) add_wrapped("\nN is the index of an item, from 0, and KEY is any name.", "");
    return std::move(out_);
  }

  /// `Db`, for `Db & startup_only` and for `Db | NULL` too. Null if it has no one name.
  static const Definition* name_in(const Constraint& constraint) {
    if (!constraint.is<form::AllOf>() && !constraint.is<form::AnyOf>()) return constraint.definition();
    Constraints typed;
    std::ranges::copy_if(constraint.parts(), std::back_inserter(typed), [](const Constraint* side) {
      return !side->traits.is_refinement && !side->is_null();
    });
    return typed.size() == 1 ? name_in(*typed[0]) : nullptr;
  }

  void add_to_group(const Listed& setting, bool is_heading) {
    if (!is_heading) return add_setting(setting);
    out_ += cat("\n", spelt(setting.path, Spelling::flag), ":\n");
    const Definition* named = name_in(*setting.constraint);
    const Symbol comment =
        setting.documentation != 0 || named == nullptr ? setting.documentation : named->documentation;
    if (comment != 0) add_comment(comment, "  ", "");
    if (comment != 0) out_ += '\n';
    Listed bare = setting;
    bare.documentation = 0;
    add_setting(bare);
  }

  void add_setting(const Listed& setting) {
    const std::vector<std::string> marks = setting.marks();
    if (setting.is_told_by_fields() && setting.documentation == 0 &&
        !setting.constraint->traits.may_be_absent && marks.empty())
      return;
    has_patterns_ = has_patterns_ || setting.is_pattern;
    add_names(setting);
    add_comment(setting.documentation, under_name, "");
    std::string facts = setting.accepts();
    if (const std::string fallback = setting.default_text(); !setting.is_told_by_fields())
      facts += fallback.empty() ? "; no default" : "; default: " + fallback;
    for (const std::string& mark : marks) facts += "; " + mark;
    add_wrapped(facts, under_name);
  }

  void add_names(const Listed& setting) {
    constexpr std::size_t flag_width = 40;
    const std::string name = spelt(setting.path, Spelling::flag);
    // Either may be taken: by `--help`, or by a setting whose own name starts with `no`.
    const bool has_both = name != "help" && !flags_.find("no-" + name);
    std::string line =
        "  " + (!setting.is_open_to_layers()      ? setting.path
                : has_both && setting.is_switch() ? cat("--", name, ", --no-", name)
                                                  : cat("--", name, setting.is_group ? "=JSON" : "=VALUE"));
    if (const std::size_t comma = line.find(", --no-");
        width_of(line) > width_ && comma != std::string::npos) {
      out_ += cat(line.substr(0, comma + 1), "\n");
      line = cat("  ", line.substr(comma + 2));
    }
    for (const auto& layer : layers_) {
      if (layer->from != Source::environment || setting.has_key || !setting.is_open_to_layers()) continue;
      const std::string variable = layer->name + spelt(setting.path, Spelling::variable);
      std::string longer = cat(padded(line, flag_width), "  ", variable);
      if (width_of(longer) > width_) out_ += line + '\n';
      line = width_of(longer) > width_ ? "  " + variable : std::move(longer);
    }
    out_ += line + '\n';
  }

  void add_file_flag(const Layer& layer) {
    std::string line;
    for (const std::string_view flag : flags_of(layer))
      line += cat(line.empty() ? "  " : ", ", flag, flag.starts_with("--") ? "=FILE" : " FILE");
    out_ += line + '\n';
    add_wrapped("Read settings from this file. It may be given more than once.", under_name);
    if (!layer.content.empty()) add_wrapped(cat("default: ", layer.content, ", if it is there"), under_name);
  }

  void add_comment(Symbol comment, std::string_view indent, std::string_view before) {
    add_wrapped(cat(before, as_paragraphs(runtime_.symbols.text(comment))), indent);
  }

  /// A word that is longer than a line stays whole.
  void add_wrapped(const std::string& unmasked, std::string_view indent) {
    // First, because a secret that is cut in two would not be found.
    const std::string text = runtime_.sources.secrets.masked(unmasked);
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      std::size_t end = std::min(line.find(' ', line.find_first_not_of(' ')), line.size());
      while (end < line.size()) {
        const std::size_t further = std::min(line.find(' ', end + 1), line.size());
        if (indent.size() + width_of(line.substr(0, further)) > width_) break;
        end = further;
      }
      out_ += cat(end == 0 ? "" : indent, line.substr(0, end), "\n");
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
  }

  Runtime& runtime_;
  const Layers& layers_;
  settings::Names flags_;
  const std::vector<Listed> all_;
  /// The paths of the tuples at the top.
  std::vector<std::string_view> groups_;
  const std::size_t width_ = page_width();
  std::string out_;
  bool has_patterns_ = false;
};

}  // namespace

std::string help_text(const settings::Setting& top, const Definition& definition, const Layers& layers,
                      std::string_view group) {
  HelpPage page(top, layers);
  return group.empty() ? page.whole(definition) : page.part(group);
}

}  // namespace ucg::loader
