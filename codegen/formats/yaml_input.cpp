#include <yaml.h>

#include <charconv>
#include <map>
#include <set>

#include "codegen/formats/simple_yaml.hpp"
#include "codegen/formats/yaml_scalars.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

std::string_view view(const yaml_char_t* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// U+0085, U+2028 and U+2029 end a line for libyaml, as in YAML 1.1, but in 1.2 they are text. So it is given
/// a stand-in for each: a private character that the file has in no spelling.
class FormerLineBreaks {
 public:
  std::string_view hidden_in(std::string_view text) {
    char32_t next = 0xF0000;
    for (const std::string_view original : {"\u0085", "\u2028", "\u2029"}) {
      if (text.find(original) == std::string_view::npos) continue;
      if (swaps_.empty()) taken_ = private_characters_in(input_ = text);
      while (taken_.contains(next)) ++next;
      append_utf8(swaps_.emplace_back(original, "").second, next++);
      input_ = replaced(input_, original, swaps_.back().second);
    }
    return swaps_.empty() ? text : input_;
  }

  /// The result lasts until the next call.
  std::string_view restored_in(std::string_view scalar) {
    for (const auto& [original, substitute] : swaps_)
      scalar = scalar_ = replaced(scalar, substitute, original);
    return scalar;
  }

 private:
  static std::set<char32_t> private_characters_in(std::string_view text) {
    std::set<char32_t> found;
    for (std::size_t at = 0; (at = text.find_first_of("\xF3\xF4\\", at)) != std::string_view::npos; ++at) {
      std::uint32_t escaped = 0;
      const std::string_view digits = text.substr(at).starts_with("\\U") ? text.substr(at + 2, 8) : "";
      std::from_chars(digits.data(), digits.data() + digits.size(), escaped, 16);
      found.insert(text[at] == '\\' ? char32_t{escaped} : first_code_point(text.substr(at)).value);
    }
    return found;
  }

  static std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;
         text.remove_prefix(at + from.size()))
      result.append(text.substr(0, at)).append(to);
    return result.append(text);
  }

  std::set<char32_t> taken_;
  std::vector<std::pair<std::string_view, std::string>> swaps_;
  std::string input_;
  std::string scalar_;
};

class YamlReader {
 public:
  explicit YamlReader(Decoding& decoding)
      : file_(decoding.take_source()),
        runtime_(decoding.runtime),
        deepest_(decoding.deepest),
        most_values_(decoding.most_values),
        keeps_huge_numbers_as_text_(decoding.keeps_huge_numbers_as_text),
        text_(file_),
        simple_(scan_simple_yaml(file_.text())) {
    if (!simple_.empty()) return;
    cursor_.emplace(file_);
    // No other reader takes that line, so it becomes a comment.
    if (is_opencv_) text_.replace_first('#');
    input_ = breaks_.hidden_in(text_.text());
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_encoding(&parser_, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(input_.data()),
                                 input_.size());
  }
  YamlReader(const YamlReader&) = delete;
  YamlReader& operator=(const YamlReader&) = delete;
  ~YamlReader() {
    if (!simple_.empty()) return;
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  Value read() {
    if (!simple_.empty()) return document();
    advance();
    if (advance() == YAML_STREAM_END_EVENT) return Value::null(file_.position(0));
    const Value only = document();
    if (advance() != YAML_STREAM_END_EVENT) {
      fail(error(Span::at(here_), "this starts a second YAML document")
               .with_help(runtime_.is_loading ? "take out this line"
                                              : "`include yamlmulti` gives a list of them all"));
    }
    return only;
  }

  Value read_all() {
    std::vector<Value> documents;
    simple_.empty() ? void(advance()) : documents.push_back(document());
    while (advance() != YAML_STREAM_END_EVENT) documents.push_back(document());
    return runtime_.heap.list(documents, file_.position(0));
  }

 private:
  Value document() {
    const yaml_version_directive_t* version = event_.data.document_start.version_directive;
    is_version_1_1_ = version != nullptr && version->minor == 1;
    anchors_.clear();
    advance();
    const Value value = node(0);
    advance();
    return value;
  }

  Position position_of(std::size_t character) { return cursor_->seek(file_.position(0), character); }

  yaml_event_type_t advance() {
    runtime_.heap.spend(1);
    if (!simple_.empty()) return advance_simply();
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) == 0) fail_syntax();
    here_ = position_of(event_.start_mark.index);
    return event_.type;
  }

  yaml_event_type_t advance_simply() {
    // By YamlEvent::Type.
    constexpr std::array types = {YAML_SCALAR_EVENT,      YAML_SCALAR_EVENT,         YAML_MAPPING_START_EVENT,
                                  YAML_MAPPING_END_EVENT, YAML_SEQUENCE_START_EVENT, YAML_SEQUENCE_END_EVENT};
    if (next_simple_ == simple_.size()) return YAML_STREAM_END_EVENT;
    const YamlEvent next = simple_[next_simple_++];
    const bool is_quoted = next.type == YamlEvent::Type::quoted;
    event_ = {};
    event_.type = types[static_cast<std::size_t>(next.type)];
    here_ = file_.position(next.offset);
    if (event_.type != YAML_SCALAR_EVENT) return event_.type;
    // Nothing writes through it.
    event_.data.scalar.value = reinterpret_cast<yaml_char_t*>(const_cast<char*>(file_.text().data())) +
                               next.offset + (is_quoted ? 1 : 0);
    event_.data.scalar.length = next.size;
    event_.data.scalar.style = is_quoted ? YAML_SINGLE_QUOTED_SCALAR_STYLE : YAML_PLAIN_SCALAR_STYLE;
    return event_.type;
  }

  [[noreturn]] void fail_syntax() {
    if (parser_.problem == nullptr) throw std::bad_alloc();
    const Position place = position_of(parser_.error == YAML_READER_ERROR
                                           ? count_code_points(input_.substr(0, parser_.problem_offset))
                                           : parser_.problem_mark.index);
    if (const std::size_t colon = file_.text().substr(0, file_.offset(place)).rfind(":\u00A0");
        colon != std::string_view::npos && file_.line_of(file_.position(colon)) + 1 >= file_.line_of(place)) {
      fail(syntax_error(file_, file_.position(colon + 1), "non-breaking space"));
    }
    Diagnostic diagnostic = syntax_error(file_, place, cat("invalid YAML: ", parser_.problem));
    if (file_.byte_at(file_.offset(place)) == '\t')
      diagnostic.help = "YAML is indented with spaces, never tabs";
    if (parser_.context != nullptr && parser_.context_mark.index != parser_.problem_mark.index) {
      diagnostic.notes.push_back(
          {Span::at(position_of(parser_.context_mark.index)), cat(parser_.context, " that starts here")});
    }
    fail(std::move(diagnostic));
  }

  /// The last word of a core tag, such as "str"; nothing for a node with no tag.
  std::string core_tag(const yaml_char_t* written, std::initializer_list<std::string_view> allowed) const {
    constexpr std::string_view prefix = "tag:yaml.org,2002:";
    if (written == nullptr) return "";
    const std::string_view tag = view(written);
    if (tag.empty() || (tag.starts_with(cat(prefix, "opencv-")) && event_.type != YAML_SCALAR_EVENT))
      return "";
    if (tag == "!") return std::string(*allowed.begin());
    if (tag.starts_with(prefix) && is_one_of(tag.substr(prefix.size()), allowed))
      return std::string(tag.substr(prefix.size()));
    fail(error(Span::at(here_), cat("the YAML tag ", ticked(tag), " has no meaning here"))
             .with_help("only the tags of the core schema do"));
  }

  /// A non-breaking space where YAML needs a plain one would silently turn structure into text.
  void reject_false_space(std::string_view plain, Position start) const {
    constexpr std::string_view space = "\u00A0";
    const std::size_t at = plain.find(space);
    if (at == std::string_view::npos || (at > 0 && plain.substr(0, at) != "-" && plain[at - 1] != ':'))
      return;
    const std::size_t offset = file_.text().find(space, file_.offset(start));
    fail(syntax_error(file_, offset != std::string_view::npos ? file_.position(offset) : start,
                      "non-breaking space"));
  }

  std::string_view scalar_text() {
    const std::string_view text = breaks_.restored_in(
        {reinterpret_cast<const char*>(event_.data.scalar.value), event_.data.scalar.length});
    if (!simple_.empty()) return text;
    text_.require_intact(text, here_);
    if (event_.data.scalar.style == YAML_PLAIN_SCALAR_STYLE) reject_false_space(text, here_);
    return text;
  }

  Value scalar() {
    const std::string_view text = scalar_text();
    const std::string tag = core_tag(event_.data.scalar.tag, {"str", "int", "float", "bool", "null"});
    const bool resolves = tag.empty() ? event_.data.scalar.style == YAML_PLAIN_SCALAR_STYLE : tag != "str";
    if (resolves && tag.empty()) warn_of_other_reading(text, here_, is_version_1_1_, runtime_.diagnostics);
    std::optional<Value> resolved;
    try {
      if (resolves)
        resolved = read_plain(is_opencv_ && text == ".Nan" ? ".nan" : text, here_, tag == "float");
    } catch (const Failure&) {
      if (!keeps_huge_numbers_as_text_ || !tag.empty()) throw;
    }
    const Value value = resolved ? *resolved : runtime_.heap.string(text, here_);
    if (!tag.empty() && kind_name(value.kind()) != tag)
      fail(Span::at(here_), cat(ticked(text), " does not fit its tag `!!", tag, "`"));
    return value;
  }

  Value sequence(std::size_t depth) {
    core_tag(event_.data.sequence_start.tag, {"seq"});
    const Position origin = here_;
    std::vector<Value> items;
    while (advance() != YAML_SEQUENCE_END_EVENT) items.push_back(node(depth + 1));
    return runtime_.heap.list(items, origin);
  }

  Symbol key() {
    if (event_.type == YAML_SCALAR_EVENT) {
      if (event_.data.scalar.anchor != nullptr) node(0);
      return runtime_.intern(scalar_text());
    }
    const Position origin = here_;
    const Value aliased = event_.type == YAML_ALIAS_EVENT ? node(0) : Value();
    if (!aliased.is(Kind::string)) fail(Span::at(origin), "a key must be text, to become a field's name");
    return runtime_.intern(aliased.as_string());
  }

  Value mapping(std::size_t depth) {
    core_tag(event_.data.mapping_start.tag, {"map"});
    const Position origin = here_;
    const bool is_flow = event_.data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
    std::vector<ReadField> own;
    std::optional<ReadField> merge;
    std::size_t before_merge = 0;
    while (advance() != YAML_MAPPING_END_EVENT) {
      const bool merges = event_.type == YAML_SCALAR_EVENT &&
                          event_.data.scalar.style == YAML_PLAIN_SCALAR_STYLE && scalar_text() == "<<";
      ReadField field{.key = here_};
      field.name = key();
      advance();
      field.value = node(depth + 1);
      if (is_opencv_ && is_flow && field.value.is_null()) split_at_colon(field);
      if (!merges) {
        own.push_back(field);
        continue;
      }
      if (merge) fail_repeated_key("<<", merge->key, field.key);
      merge = field;
      before_merge = own.size();
    }
    const Value tuple = tuple_from(own, origin, runtime_);
    return merge ? merged(own, before_merge, *merge, origin) : tuple;
  }

  /// OpenCV writes `{ x:167 }`, which in YAML is a key with no value.
  void split_at_colon(ReadField& field) {
    const std::string_view whole = runtime_.symbols.text(field.name);
    const std::size_t colon = whole.find(':');
    if (colon == std::string_view::npos || file_.byte_at(file_.offset(field.key)) != whole[0]) return;
    const std::string_view text = whole.substr(colon + 1);
    const Position origin = field.key + static_cast<Position>(colon + 1);
    const bool is_quoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
    field.name = runtime_.intern(whole.substr(0, colon));
    field.value = read_plain(text, origin, false)
                      .value_or(Value::string(is_quoted ? text.substr(1, text.size() - 2) : text, origin));
  }

  /// The merged keys stand where `<<` does. A mapping's own keys win, and then the earlier source.
  Value merged(std::span<const ReadField> own, std::size_t before_merge, const ReadField& merge,
               Position origin) {
    TupleBuilder builder(runtime_, own.size());
    for (const ReadField& field : own.first(before_merge)) builder.add({field.name}, field.value);
    for (const Value source : merge.value.is(Kind::list) ? merge.value.items() : std::span(&merge.value, 1)) {
      if (!source.is(Kind::tuple)) fail(Span::at(merge.key), "`<<` takes a mapping, or a list of them");
      runtime_.heap.spend(1 + source.size());
      count_values(source.size(), merge.key);
      for (std::size_t i = 0; i < source.size(); ++i) {
        if (!builder.find(source.shape()[i].name)) builder.add(source.shape()[i], source.items()[i]);
      }
    }
    for (const ReadField& field : own.subspan(before_merge)) {
      if (const auto index = builder.find(field.name)) {
        builder.set(*index, field.value);
      } else {
        builder.add({field.name}, field.value);
      }
    }
    return builder.finish(origin);
  }

  void count_values(std::size_t more, Position place) {
    if ((values_ += more) > most_values_)
      fail(Span::at(place), cat("this YAML passes the limit of ", std::to_string(most_values_), " values"));
  }

  Value node(std::size_t depth) {
    count_values(1, here_);
    note_depth(depth);
    if (depth > deepest_)
      fail(Span::at(here_), cat("this YAML is nested past the depth limit of ", std::to_string(deepest_)));
    if (event_.type == YAML_ALIAS_EVENT) {
      const auto found = anchors_.find(view(event_.data.alias.anchor));
      if (found != anchors_.end()) return found->second;
      fail(Span::at(here_), cat("no finished node has the anchor ", ticked(view(event_.data.alias.anchor))));
    }
    const bool is_scalar = event_.type == YAML_SCALAR_EVENT;
    const bool is_sequence = event_.type == YAML_SEQUENCE_START_EVENT;
    const std::string anchor(view(is_scalar     ? event_.data.scalar.anchor
                                  : is_sequence ? event_.data.sequence_start.anchor
                                                : event_.data.mapping_start.anchor));
    if (!anchor.empty()) anchors_.erase(anchor);
    const Value value = is_scalar ? scalar() : is_sequence ? sequence(depth) : mapping(depth);
    if (!anchor.empty()) anchors_.try_emplace(anchor, value);
    return value;
  }

  const SourceFile& file_;
  Runtime& runtime_;
  const std::size_t deepest_;
  const std::size_t most_values_;
  const bool keeps_huge_numbers_as_text_;
  std::size_t values_ = 0;
  RepairedText text_;
  FormerLineBreaks breaks_;
  std::string_view input_;
  /// If there are any, libyaml is not used.
  const std::vector<YamlEvent> simple_;
  std::size_t next_simple_ = 0;
  std::optional<CharacterCursor> cursor_;
  const bool is_opencv_ = file_.text().starts_with("%YAML:1.");
  bool is_version_1_1_ = false;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  Position here_ = 0;
  std::map<std::string, Value, std::less<>> anchors_;
};

}  // namespace

Value read_yaml(Decoding& decoding) { return YamlReader(decoding).read(); }

Value read_yaml_documents(Decoding& decoding) { return YamlReader(decoding).read_all(); }

}  // namespace ucg
