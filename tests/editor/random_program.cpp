#include "tests/editor/random_program.hpp"

#include <map>
#include <random>
#include <sstream>
#include <vector>

namespace ucg::test {
namespace {

/// Each form is tokens between spaces, where a word that is a key stands for one of its own forms.
/// The first form of each leads to an end.
const std::map<std::string, std::vector<std::string>> program_forms = {
    {"STATEMENTS", {"", "STATEMENT", "STATEMENT STATEMENTS", "STATEMENT STATEMENT STATEMENTS"}},
    {"STATEMENT",
     {"let NAME = E ;", "let NAME :: C = E ;", "let [ a , b COMMA ] = E ;", "constraint Name = C ;",
      "assert E ;", "out json E ;", "E ;", "import TEXT as NAME ;"}},
    {"E",
     {"ATOM", "OPERAND", "OPERAND", "OPERAND OP E", "OPERAND OP OPERAND OP E", "func ( PARAMETERS ) => E",
      "if ( E ) NAME else E", "if ( E ) NAME { FIELDS } else E", "fail E", "TRACE E", "not E",
      "convert json E", "\"@\" % ( ITEMS )", "\"@{item.a+1}\" % [ ITEMS ]"}},
    {"OPERAND",
     {"ATOM",
      "ATOM",
      "[ ITEMS ]",
      "[ NUMBERS ]",
      "{ FIELDS }",
      "( E COMMA )",
      "NAME STEP",
      "NAME STEP STEP STEP",
      "NUMBER . KEY",
      "NUMBER . 0",
      "- OPERAND",
      "select ( E ) => { FIELDS }",
      "select ( E , E ) => { FIELDS }",
      "select NAME , E , { FIELDS }",
      "select NAME , 1 { FIELDS }",
      "macro ( PARAMETERS ) { FIELDS }",
      "macro ( PARAMETERS ) => { FIELDS }",
      "module { FIELDS } => RESULT { STATEMENTS }",
      "map ( E , E )",
      "reduce ( ITEMS )",
      "import TEXT",
      "include str TEXT"}},
    {"STEP", {". KEY", "?. KEY", ". 1", ". ( E )", "[ E ]", "?[ E ]", "( ITEMS )", "{ FIELDS }"}},
    {"RESULT", {"", "( )", "( E )", "( NAME :: C )"}},
    {"C",
     {"u16", "( in NUMBER .. NUMBER )", "in .. NUMBER", "in NUMBER ..", "~ TEXT", "[ C ]", "TEXT | C",
      "{ a = C , .. COMMA }", "dict ( C ) & C"}},
    {"ITEMS", {"", "E COMMA", "E , ITEMS", "ATOM , E , ITEMS"}},
    {"NUMBERS", {"NUMBER", "NUMBER , NUMBERS", "1000000 , 2000000 , 3000000 , 4000000 , 5000000 , NUMBERS"}},
    {"FIELDS", {"", "FIELD COMMA", "FIELD , FIELDS", "FIELD , FIELD , FIELDS"}},
    {"FIELD",
     {"KEY = E", "KEY = ATOM", "KEY :: C = E", "( E ) = E", "[ TEXT , TEXT ] = E", ".. E", "KEY . KEY = E",
      "KEY . KEY . KEY :: C = E", "assert ATOM == E"}},
    {"PARAMETERS", {"", "NAME COMMA", "NAME :: C , PARAMETERS", "NAME , PARAMETERS"}},
    {"ATOM", {"NAME", "NAME", "NUMBER", "TEXT", "true", "NULL"}},
    {"NAME", {"a", "b-1", "some_name", "a_name_that_is_a_good_deal_longer"}},
    {"KEY", {"NAME", "TEXT", "select"}},
    {"NUMBER", {"1", "-2", "0xFF", "1_000", "1.", ".5", "6.03e23"}},
    {"TEXT",
     {"\"\"", R"("\"//,\x41")", "\"n\u00e9\u2603\"", "\"a_text_that_takes_up_a_good_part_of_one_line\""}},
    {"OP", {"+", "-", "*", "/", "%%", ":", "==", "<", "!~", "in", "is", "&&", "||", "?:"}},
    {"COMMA", {"", ","}},
};

class ProgramWriter {
 public:
  explicit ProgramWriter(unsigned seed) : random_(seed), calm_(1U << (random_() % 8)) {}

  std::string blank() {
    if (random_() % calm_ != 0) return " ";
    const std::string comment =
        "// c" + std::to_string(++comments_) + (random_() % 4 == 0 ? " \" ; ] \xFF " : "");
    const std::vector<std::string> blanks = {
        "\t ", "\n", "\n\n\n", " " + comment + "\n", "\n" + comment + "\n", "\n\n  " + comment + "\n\n"};
    return blanks[random_() % blanks.size()];
  }

  std::string expand(const std::string& word, int depth) {
    const auto forms = program_forms.find(word);
    if (forms == program_forms.end()) return word + blank();
    if (word == "TEXT" && random_() % 40 == 0) return "\"two\n  lines\"" + blank();
    std::istringstream form(forms->second[depth > 0 ? random_() % forms->second.size() : 0]);
    std::string text;
    for (std::string part; form >> part;) text += expand(part, depth - 1);
    return text;
  }

 private:
  std::mt19937 random_;
  /// One blank in this many is more than a space.
  unsigned calm_;
  unsigned comments_ = 0;
};

}  // namespace

std::string random_program(unsigned seed) {
  ProgramWriter writer(seed);
  std::string text = writer.blank();
  for (int i = 0; i < 3; ++i) text += writer.expand("STATEMENT", 4 + static_cast<int>(seed % 7));
  return text;
}

std::string scatter_blanks(const std::string& source, unsigned seed) {
  ProgramWriter writer(seed);
  std::string text;
  bool in_string = false;
  for (std::size_t at = 0; at < source.size(); ++at) {
    if (!in_string && source.compare(at, 2, "//") == 0) return text + source.substr(at);
    text += source[at] == ' ' && !in_string ? writer.blank() : source.substr(at, 1);
    if (source[at] == '"') in_string = !in_string;
    if (source[at] == '\\') text += source[++at];
  }
  return text;
}

}  // namespace ucg::test
