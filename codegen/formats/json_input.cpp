#include <boost/json/basic_parser_impl.hpp>

#include "codegen/formats/reading.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg {
namespace {

namespace json = boost::json;
using boost::system::error_code;

/// Builds values from Boost.JSON's events. The parser tells no places, so a cursor follows it
/// through the text; that also gives each number's own digits, which Boost.JSON rounds wrongly.
class Handler {
 public:
  static constexpr std::size_t max_object_size = Value::max_size;
  static constexpr std::size_t max_array_size = Value::max_size;
  static constexpr std::size_t max_key_size = Value::max_size;
  static constexpr std::size_t max_string_size = Value::max_size;

  Handler(const SourceFile& file, Runtime& runtime) : file_(file), runtime_(runtime) {}

  Value result() const { return values_.back(); }
  /// Where the token that has not been handled yet starts.
  Position next_token() {
    for (;;) {
      while (is_space(file_.byte_at(offset_)) || file_.byte_at(offset_) == ',' ||
             file_.byte_at(offset_) == ':')
        ++offset_;
      if (file_.byte_at(offset_) != '/') return file_.position(offset_);
      const std::string_view end = file_.byte_at(offset_ + 1) == '*' ? "*/" : "\n";
      offset_ = std::min(file_.text().find(end, offset_ + 2), file_.text().size() - end.size()) + end.size();
    }
  }

  static bool on_document_begin(error_code& /*status*/) { return true; }
  static bool on_document_end(error_code& /*status*/) { return true; }
  static bool on_number_part(json::string_view /*text*/, error_code& /*status*/) { return true; }
  static bool on_comment_part(json::string_view /*text*/, error_code& /*status*/) { return true; }
  static bool on_comment(json::string_view /*text*/, error_code& /*status*/) { return true; }

  bool on_array_begin(error_code& /*status*/) { return open(); }
  bool on_object_begin(error_code& /*status*/) { return open(); }

  bool on_array_end(std::size_t count, error_code& /*status*/) {
    return close(count, runtime_.heap.list(std::span(values_).last(count), openers_.back()));
  }

  bool on_object_end(std::size_t count, error_code& /*status*/) {
    const auto fields = std::span(keys_).last(count);
    for (std::size_t i = 0; i < count; ++i) fields[i].value = values_[values_.size() - count + i];
    const Value tuple = tuple_from(fields, openers_.back(), runtime_);
    keys_.resize(keys_.size() - count);
    return close(count, tuple);
  }

  bool on_key_part(json::string_view part, std::size_t /*size*/, error_code& /*status*/) {
    return keep(part);
  }
  bool on_string_part(json::string_view part, std::size_t /*size*/, error_code& /*status*/) {
    return keep(part);
  }

  bool on_key(json::string_view part, std::size_t /*size*/, error_code& /*status*/) {
    keep(part);
    keys_.push_back({runtime_.intern(pending_), skip_string(), {}});
    return true;
  }

  bool on_string(json::string_view part, std::size_t /*size*/, error_code& /*status*/) {
    keep(part);
    const Value text = runtime_.heap.string(pending_, next_token());
    skip_string();
    return push(text);
  }

  bool on_int64(std::int64_t /*number*/, json::string_view /*text*/, error_code& /*status*/) {
    return number();
  }
  bool on_uint64(std::uint64_t /*number*/, json::string_view /*text*/, error_code& /*status*/) {
    return number();
  }
  bool on_double(double /*number*/, json::string_view /*text*/, error_code& /*status*/) { return number(); }
  bool on_bool(bool truth, error_code& /*status*/) {
    return push(Value::boolean(truth, skip(truth ? 4 : 5)));
  }
  bool on_null(error_code& /*status*/) { return push(Value::null(skip(4))); }

 private:
  Position skip(std::size_t size) {
    const Position start = next_token();
    offset_ += size;
    return start;
  }

  Position skip_string() {
    const Position start = skip(1);
    while (file_.text()[offset_] != '"') offset_ += file_.text()[offset_] == '\\' ? 2U : 1U;
    ++offset_;
    pending_.clear();
    return start;
  }

  bool keep(json::string_view part) {
    pending_.append(part.data(), part.size());
    return true;
  }

  bool push(Value value) {
    runtime_.heap.spend(1);
    values_.push_back(value);
    return true;
  }

  bool open() {
    note_depth(openers_.size());
    openers_.push_back(skip(1));
    return true;
  }

  bool close(std::size_t count, Value container) {
    skip(1);
    openers_.pop_back();
    values_.resize(values_.size() - count);
    return push(container);
  }

  bool number() {
    const Position start = next_token();
    const std::string_view rest = file_.text().substr(offset_);
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789+-.eE"));
    offset_ += digits.size();
    return push(digits.find_first_of(".eE") == std::string_view::npos ? read_integer(digits, 10, start)
                                                                      : read_float(digits, start));
  }

  const SourceFile& file_;
  Runtime& runtime_;
  std::size_t offset_ = 0;
  std::string pending_;
  std::vector<Value> values_;
  std::vector<ReadField> keys_;
  std::vector<Position> openers_;
};

[[noreturn]] void fail_syntax(const SourceFile& file, std::size_t offset, Position token, error_code status,
                              std::size_t deepest) {
  const std::string_view text = file.text();
  const Position here = file.position(offset);
  if (status == json::error::too_deep) {
    fail(Span::at(here), cat("this JSON is nested past the depth limit of ", std::to_string(deepest)));
  }
  if (status == json::error::exponent_overflow)
    fail(Span::at(token), "this number is out of the range of a float");
  if (text.find_first_not_of(" \t\n") == std::string_view::npos) {
    fail(
        error(Span::at(file.position(0)), "this JSON file is empty").with_help("write `{}`, `[]` or `null`"));
  }
  if (const auto invalid = find_invalid_utf8(text); invalid && *invalid <= offset + 3) {
    fail(syntax_error(file, file.position(*invalid), "this is not valid UTF-8"));
  }
  if (status == json::error::incomplete)
    fail(Span::at(file.position(text.find_last_not_of(" \t\n"))), "this JSON ends before it is complete");
  const char c = file.byte_at(offset);
  const std::size_t before = offset == 0 ? 0 : text.find_last_not_of(" \t\n", offset - 1);
  const char previous = before < text.size() ? text[before] : '\0';
  const bool in_string = here > token && file.byte_at(file.offset(token)) == '"';
  const bool ends_value =
      previous == '"' || previous == '}' || previous == ']' || is_identifier_char(previous);
  const std::string_view word = file.text(file.token_span(Span::at(std::min(here, token))));
  std::string_view help;
  std::string_view message = status == json::error::extra_data
                                 ? "a JSON file holds one value, and this comes after it"
                                 : "invalid JSON";
  if (ends_value && status != json::error::extra_data &&
      (c == '"' || c == '{' || c == '[' || c == '-' || is_identifier_char(c)))
    message = "expected `,` before this";
  if (is_identifier_char(c) && text.substr(std::min(offset + word.size(), text.size())).starts_with(':') &&
      !ends_value)
    message = "a JSON key takes double quotes";
  if (previous == '"' && !in_string && file.byte_at(file.offset(token)) != ':' && c == '=')
    message = "a JSON key is followed by `:`";
  if (word == "True" || word == "False" || word == "TRUE" || word == "FALSE")
    message = "JSON writes `true` and `false` in small letters";
  if (previous == '0' && before + 1 == offset &&
      (to_lower(c) == 'x' || to_lower(c) == 'b' || to_lower(c) == 'o' || is_digit(c)))
    message = "a JSON number is decimal, with no `0x` and no leading zero";
  if (c == '/' || c == '#') message = c == '/' ? "JSON has no comments" : "JSON has no `#` comments";
  if (c == '/') help = "`include jsonc` reads them";
  if (word == "NaN" || word == "Infinity" || word == "-Infinity" || word == "NULL" || word == "None" ||
      word == "Null")
    message = "JSON has no NaN, Infinity, NULL or None; it has `null`";
  if (c == '\'') message = "JSON strings take double quotes";
  if ((c == '}' || c == ']') && before < text.size() && text[before] == ',') {
    message = "JSON allows no `,` after the last item";
    help = "remove it, or write `include jsonc`";
  }
  if (in_string &&
      text.substr(file.offset(token), here - token + 1)
              .find('\\', std::max<std::size_t>(here - token, 5) - 5) != std::string_view::npos) {
    message = "JSON has no such escape";
    help = R"(write a backslash twice, as in `"C:\\dir"`)";
  }
  if (in_string && (c == '\n' || c == '\t')) {
    message = R"(a JSON string cannot hold a line break or a tab; write `\n` or `\t`)";
  }
  Diagnostic fault = syntax_error(file, here, message);
  if (fault.help.empty()) fault.help = help;
  fail(std::move(fault));
}

Value parse_json(const SourceFile& file, bool is_lenient, std::size_t deepest, Runtime& runtime) {
  json::parse_options options;
  options.allow_comments = options.allow_trailing_commas = is_lenient;
  options.max_depth = deepest;
  json::basic_parser<Handler> parser(options, file, runtime);
  error_code status;
  const std::size_t used = parser.write_some(false, file.text().data(), file.text().size(), status);
  if (!status && used < file.text().size()) status = json::error::extra_data;
  if (status)
    fail_syntax(file, std::min(used, file.text().size()), parser.handler().next_token(), status, deepest);
  return parser.handler().result();
}

}  // namespace

Value read_json(Decoding& decoding) {
  return parse_json(decoding.take_source(), false, decoding.deepest, decoding.runtime);
}

Value read_json_with_comments(Decoding& decoding) {
  return parse_json(decoding.take_source(), true, decoding.deepest, decoding.runtime);
}

Value read_json_text(std::string_view text, Position origin, Runtime& runtime) {
  return parse_json(SourceFile("", std::string(text), origin), false, max_depth, runtime);
}

}  // namespace ucg
