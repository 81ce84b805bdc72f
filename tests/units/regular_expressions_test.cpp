// ucg's regular expressions, against the real RE2. UCG_REGEX_PATTERNS asks for a longer run.

#include <boost/test/unit_test.hpp>
#include <iterator>
#include <random>
#include <sstream>

#include "grammar/base/unicode.hpp"
#include "grammar/regex/searcher.hpp"
#include "grammar/source/diagnostic.hpp"
#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

using Texts = std::vector<std::string>;

class Trials {
 public:
  void add(const std::string& pattern, const Texts& texts) { all_.emplace_back(pattern, texts); }

  /// Gives how many of the texts RE2 finds a match in.
  std::size_t compare() const {
    const Sandbox sandbox;
    std::string input;
    for (const auto& [pattern, texts] : all_) {
      for (const std::string& text : texts) input += encoded(pattern) + " " + encoded(text) + "\n";
    }
    sandbox.write("input", input);
    std::istringstream answers(
        sandbox.succeed("g++ " + shell_word((source_dir() / "tests/units/re2/oracle.cpp").string()) +
                        " -lre2; ./a.out <input"));
    std::size_t matches = 0;
    std::size_t faults = 0;
    for (const auto& [pattern, texts] : all_) {
      const Texts own = verdicts(pattern, texts);
      bool has_differed = false;
      for (std::size_t i = 0; i < texts.size(); ++i) {
        std::string theirs;
        std::getline(answers, theirs);
        matches += theirs.starts_with("yes") ? 1U : 0U;
        if (own[i] != theirs && !std::exchange(has_differed, true) && ++faults < 30)
          BOOST_ERROR(pattern << " on `" << abbreviate(texts[i], 60) << "` gives " << own[i] << ", and RE2 "
                              << theirs);
      }
    }
    return matches;
  }

 private:
  static std::string encoded(std::string_view bytes) {
    std::string digits = "x";
    for (const char c : bytes) digits += hexadecimal(static_cast<unsigned char>(c), 2);
    return digits;
  }

  static Texts verdicts(const std::string& pattern, const Texts& texts) {
    Texts found;
    try {
      regex::Searcher quick(pattern, false);
      const regex::Searcher with_groups(pattern, true);
      for (const std::string& text : texts) {
        const auto groups = with_groups.groups(text);
        found.emplace_back(quick.search(text) != groups.has_value() ? "both" : groups ? "yes" : "no");
        for (const auto& group : groups.value_or(regex::Searcher::Groups())) {
          found.back() += group ? cat(" ", std::to_string(group->data() - text.data()), "+",
                                      std::to_string(group->size()))
                                : " -";
        }
      }
    } catch (const Failure&) {
      found.assign(texts.size(), "invalid");
    }
    return found;
  }

  std::vector<std::pair<std::string, Texts>> all_;
};

Texts words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

class Dice {
 public:
  std::size_t below(std::size_t end) { return random_() % end; }
  const std::string& one_of(const Texts& all) { return all[below(all.size())]; }
  std::string some_of(const Texts& all, std::size_t most) {
    std::string text;
    for (std::size_t left = below(most + 1); left > 0; --left) text += one_of(all);
    return text;
  }

  Texts texts() {
    static const Texts letters = {"a", "a", "a",  "b", "b", "A", "k", "\u212A", "1", "_",
                                  "-", " ", "\n", "é", "É", "λ", "😀", "]",      "{"};
    Texts made(12);
    for (std::string& text : made) text = some_of(letters, 7);
    return made;
  }

  /// One that is valid, and that repeats only what takes some text.
  std::string pattern(int depth) {
    static const Texts characters = words_of(
        R"(a a b b . \w \W \d \s \S [ab] [^a] [a-k] [^\W1] é K \pL \PL \p{Greek} [[:upper:]] \x{1F600} \n)");
    static const Texts boundaries = words_of(R"(^ $ \b \B \A \z (?i) (?m) (?s) (?U) (?-i))");
    static const Texts repeats = words_of("* + ? *? +? ?? {2} {0,2} {1,} {2,3}? {0}");
    std::string text;
    for (std::size_t left = below(4); left > 0; --left) {
      const std::size_t sort = below(depth > 0 ? 9 : 6);
      if (sort == 0) text += one_of(boundaries);
      if (sort == 6) text += "(" + pattern(depth - 1) + (below(2) == 0 ? "|" + pattern(depth - 1) : "") + ")";
      if (sort == 0 || sort == 6) continue;
      const auto arm = [&] { return one_of(characters) + pattern(depth - 1); };
      text += sort < 6 ? one_of(characters)
                       : (sort == 7 ? "(" : "(?:") + arm() + (below(2) == 0 ? "|" + arm() : "") + ")";
      if (below(2) == 0) text += one_of(repeats);
    }
    return text;
  }

 private:
  std::mt19937 random_{1};
};

std::size_t pattern_count() {
  const char* const asked = std::getenv("UCG_REGEX_PATTERNS");
  return asked != nullptr ? std::stoul(asked) : 2000;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(regular_expressions)

BOOST_AUTO_TEST_CASE(random_patterns_find_the_same_groups) {
  Dice dice;
  Trials trials;
  for (std::size_t i = 0; i < pattern_count(); ++i) trials.add(dice.pattern(3), dice.texts());
  BOOST_TEST(trials.compare() > pattern_count());
}

BOOST_AUTO_TEST_CASE(random_syntax_is_read_or_refused_alike) {
  const Texts pieces = words_of(
      R"(a a b k 1 0 7 é ( ) ( ) (?: (?i) (?i: (? (?P<n> (?= i - : | [ ] [ ] [^ - [: :] [:alpha:] [:^lower:]
    * + ? { } {1} {2,1} {01} {1, , {1001} . ^ $ \ \ \x \x4 \x{41} \x{110000} \1 \12 \0 \8 \Q \E \C \b \z \Z \p \pL \pN \p{ \p{^Lu} \P{Any} \p{Cn} \d \W \_ \- \e)");
  Dice dice;
  Trials trials;
  for (std::size_t i = 0; i < 4 * pattern_count(); ++i) trials.add(dice.some_of(pieces, 6), dice.texts());
  BOOST_TEST(trials.compare() > pattern_count());
}

BOOST_AUTO_TEST_CASE(loops_that_may_take_nothing_and_large_counts) {
  Trials trials;
  for (
      const std::string& pattern : words_of(
          R"((a*)* (a*)+ (a|)* (|a)* (|a)+ (a?)*b (a*?)* (a*b*)* ((a)|b)* (^)* (a*){2,} (\b)+a (a{30}){33} (a{30}){34}
      a{1000} ((a{2}){0}){600} (?i)[^k] (?i)\W (?i)[[:^lower:]] (?i)\P{Lu} a(?i)* ^(a+)+$ [ab]*a[ab]{14}c)")) {
    std::string long_text;
    Dice dice;
    for (int i = 0; i < 20'000; ++i) long_text += dice.below(2) == 0 ? 'a' : 'b';
    trials.add(pattern, {"", "a", "aa", "aab", "ba", "K", "\u212A", std::string(1000, 'a'), long_text,
                         long_text + "aaaaaaaaaaaaaaac"});
  }
  BOOST_TEST(trials.compare() > 100U);
}

BOOST_AUTO_TEST_CASE(classes_and_cases_have_the_same_characters) {
  // RE2 has an older Unicode here, so these are blocks that have not grown since.
  Texts letters;
  for (const auto& [first, last] :
       {std::pair(0U, 0x590U), {0x1E00U, 0x2190U}, {0x3040U, 0x3100U}, {0x10400U, 0x10450U}}) {
    for (char32_t each = first; each < last; ++each) append_utf8(letters.emplace_back(), each);
  }
  Trials trials;
  for (const std::string& name : words_of("L Lu Ll Lt Lm Lo M Mn N Nd No P Pd S Sm Z Zs C Cc Cf Latin Greek "
                                          "Cyrillic Common Hiragana Deseret")) {
    trials.add("\\p{" + name + "}", letters);
    trials.add("(?i)\\p{" + name + "}", letters);
  }
  for (const std::string& name :
       words_of("alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit"))
    trials.add("[[:" + name + ":]]", Texts(letters.begin(), letters.begin() + 200));
  for (const std::string& pattern :
       words_of(R"(\s \w \d (?i)s (?i)ß (?i)σ (?i)İ (?i)ı (?i)ǅ (?i)µ (?i)[à-ÿ])"))
    trials.add(pattern, letters);
  BOOST_TEST(trials.compare() > 10'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
