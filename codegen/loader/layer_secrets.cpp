#include "codegen/loader/layer_secrets.hpp"

#include <unordered_set>

#include "grammar/base/unicode.hpp"
#include "grammar/constraints/marks.hpp"

namespace ucg::loader {
namespace {

/// Sorts the places in a file into those that may start a secret, and the rest.
class SecretFinder {
 public:
  SecretFinder(const SourceFile& file, Runtime& runtime) : file_(file), runtime_(runtime) {}

  /// `constraint` is null where nothing is known of the value. With `has_plain_arm` it may be no secret after
  /// all, and building will tell.
  void walk(Value value, const Constraint* constraint, bool has_plain_arm = false) {
    runtime_.heap.spend(1);
    if (constraint != nullptr && constraint->traits.has(Marking::secret)) {
      if (!has_plain_arm) conceal_secrets(value, *constraint, runtime_);
      if (value.is_null() && is_anchor(value)) lone_anchors.push_back(runtime_.heap.origin_of(value));
      return add_secret(value);
    }
    // A str where a tuple belongs may be a whole line that lacks its colon.
    if (constraint != nullptr && !constraint->traits.allows(value.kind()) &&
        (constraint->traits.mentions(Marking::secret) || !value.is_primitive())) {
      conceal_secrets(value, runtime_.constraints.secret(), runtime_);
      constraint = nullptr;
    }
    const Position origin = runtime_.heap.origin_of(value);
    if (value.is_primitive())
      return (constraint == nullptr && has_text(value) ? doubtful : plain).push_back(origin);
    const Insides* insides = constraint != nullptr ? &runtime_.blueprints.insides_of(*constraint) : nullptr;
    for (std::size_t i = 0; i < value.size(); ++i) {
      const Value item = value.items()[i];
      if (insides == nullptr || value.is(Kind::list)) {
        walk(item, insides != nullptr ? insides->item : nullptr, has_plain_arm);
        continue;
      }
      const auto is_plain_there = [&](const Blueprint& arm) {
        const Blueprint::Field* field = arm.find(value.shape()[i].name);
        return field != nullptr && !field->constraint->traits.mentions(Marking::secret);
      };
      walk(item, declared(*insides, value, i),
           has_plain_arm || std::ranges::any_of(insides->arms, is_plain_there));
    }
  }

  std::vector<Position> doubtful;
  std::vector<Position> plain;
  std::vector<Position> lone_anchors;
  /// The values inside secrets, whose keys are parts of those.
  std::unordered_set<Position> inside_secrets;

 private:
  /// `password: &text` is NULL, with an anchor that is the password.
  bool is_anchor(Value value) const {
    return file_.byte_at(file_.offset(runtime_.heap.origin_of(value))) == '&';
  }
  bool has_text(Value value) const { return !value.is_null() || is_anchor(value); }

  void add_secret(Value value) {
    runtime_.heap.spend(1);
    if (has_text(value)) doubtful.push_back(runtime_.heap.origin_of(value));
    for (std::size_t i = 0; !value.is_primitive() && i < value.size(); ++i) {
      inside_secrets.insert(runtime_.heap.origin_of(value.items()[i]));
      add_secret(value.items()[i]);
    }
  }

  /// A key that only an open tuple allows may be a slip as well.
  const Constraint* declared(const Insides& insides, Value tuple, std::size_t index) {
    if (const Insides::Field* field = insides.find(tuple.shape()[index].name)) return field->constraint;
    if (insides.is_dict) return insides.further;
    // In `{password:text}`, YAML takes both for the key.
    const std::string_view key = runtime_.field_name(tuple, index);
    if (const std::size_t end = key.find_first_of(":= "); end != std::string_view::npos)
      runtime_.sources.secrets.add(runtime_.heap.origin_of(tuple.items()[index]), key.substr(end + 1));
    // And in `{password: one,two}` it takes `two` for a key with no value.
    const Insides::Field* before = index > 0 ? insides.find(tuple.shape()[index - 1].name) : nullptr;
    if (tuple.items()[index].is_null() && before != nullptr &&
        before->constraint->traits.has(Marking::secret)) {
      runtime_.sources.secrets.add(runtime_.heap.origin_of(tuple.items()[index]), key);
      inside_secrets.insert(runtime_.heap.origin_of(tuple.items()[index]));
    }
    return nullptr;
  }

  const SourceFile& file_;
  Runtime& runtime_;
};

/// Whether a part that a message has in quotes may come from this text.
bool may_repeat(std::string_view part, std::string_view text) {
  constexpr std::size_t telling = 3;
  if (part.size() < telling) {
    return text.find(part) != std::string_view::npos &&
           part.find_first_not_of(",:=-?[]{}#/\"'\\ ") != std::string_view::npos;
  }
  for (std::size_t at = 0; at + telling <= part.size(); ++at) {
    if (text.find(part.substr(at, telling)) != std::string_view::npos) return true;
  }
  return false;
}

/// From the first such part to the last quote, because the text may have quotes of its own.
void hide_repeats(std::string& words, std::string_view text) {
  for (std::size_t open = 0; (open = words.find_first_of("`'", open)) != std::string::npos;) {
    const std::size_t close = words.find(words[open], open + 1);
    if (close == std::string::npos) {
      ++open;
    } else if (may_repeat(std::string_view(words).substr(open + 1, close - open - 1), text)) {
      words.replace(open, words.find_last_of("`'") + 1 - open, hidden_text);
      return;
    } else {
      open = close + 1;
    }
  }
}

/// One may have an old password, or a line that has been put out of use. This takes in a few strs as well.
void conceal_comments(const SourceFile& file, Runtime& runtime) {
  const std::string_view text = file.text();
  for (std::size_t at = 0; (at = text.find_first_of("#/", at)) != std::string_view::npos; ++at) {
    const bool is_block = text.substr(at).starts_with("/*");
    const bool is_in_word = at > 0 && (text[at - 1] == ':' || is_letter(text[at - 1]));
    if (!is_block && (is_in_word || (text[at] == '/' && !text.substr(at).starts_with("//")))) continue;
    const std::size_t start = at + (text[at] == '#' ? 1 : 2);
    at = std::min(text.find(is_block ? "*/" : "\n", start), text.size());
    runtime.sources.secrets.add_source({file.position(start), file.position(at)});
  }
}

/// The readers have one kind of warning, which shows the value in several ways.
void leave_value_out(Diagnostic& found) {
  found = warning(found.span, "YAML 1.1 and 1.2 differ on what this means")
              .with_help("put it in quotes, for a str");
}

}  // namespace

void conceal_in_layer(const settings::OwnKeys& own, std::span<const Value> others,
                      const settings::Setting& top, const SourceFile& file, std::size_t first_key,
                      std::span<Diagnostic> warnings) {
  Runtime& runtime = *top.runtime;
  SecretFinder finder(file, runtime);
  if (own.value.is_data()) finder.walk(own.value, top.constraint);
  for (const auto& [target, value] : own.items)
    finder.walk(value, target.setting.is_secret ? &runtime.constraints.secret() : target.setting.constraint);
  for (const Value each : own.repeats) finder.walk(each, nullptr);
  for (const Value each : others) finder.walk(each, nullptr);
  conceal_comments(file, runtime);
  if (finder.doubtful.empty()) return;
  std::vector<Position>& stops = finder.plain;
  for (std::size_t i = first_key; i < runtime.keys.size(); ++i) {
    if (!finder.inside_secrets.contains(runtime.keys[i].value)) stops.push_back(runtime.keys[i].key);
  }
  stops.push_back(file.position(file.text().size()));
  std::sort(stops.begin(), stops.end());
  std::sort(finder.doubtful.begin(), finder.doubtful.end());

  // However it is quoted, folded or followed by a comment, a value ends before the next thing starts.
  Position hidden_to = 0;
  for (const Position start : finder.doubtful) {
    const auto stop = std::upper_bound(stops.begin(), stops.end(), start);
    if (start < hidden_to || stop == stops.end()) continue;
    const std::string_view text = file.text({start, hidden_to = *stop});
    runtime.sources.secrets.add_source(
        {start, start + static_cast<Position>(text.find_last_not_of(" \t\n") + 1)});
  }
  for (Diagnostic& each : warnings) {
    if (std::binary_search(finder.doubtful.begin(), finder.doubtful.end(), each.span.begin))
      leave_value_out(each);
  }
  for (const Position place : finder.lone_anchors) {
    runtime.diagnostics.add(
        warning(Span::at(place), "to YAML, a word that starts with `&` names a value, so this secret is NULL")
            .with_help("put it in quotes; or, for NULL, write `null`"));
  }
}

void conceal_unread_layer(const SourceFile& file, std::size_t known_names, std::span<Diagnostic> faults,
                          std::span<Diagnostic> warnings, Runtime& runtime) {
  runtime.sources.never_quote(file);
  for (Diagnostic& each : warnings) leave_value_out(each);
  for (Diagnostic& fault : faults) {
    constexpr std::string_view about_key = "the key `";
    if (fault.message.starts_with(about_key)) {
      const auto name = runtime.symbols.find(
          fault.message.substr(about_key.size(), fault.message.rfind('`') - about_key.size()));
      if (name && *name < known_names) continue;
    }
    if (!file.contains(fault.span.begin)) continue;
    // A value may start on the line of its tag and go on below.
    const Position start = file.line_span(file.line_of(fault.span.begin)).begin;
    const bool is_about_value = fault.message.find("`!!") != std::string::npos;
    const std::string_view text =
        is_about_value ? file.text() : file.text({start, file.line_span(file.line_of(start)).end});
    hide_repeats(fault.message, text);
    hide_repeats(fault.help, text);
  }
}

}  // namespace ucg::loader
