// Whatever the quick scanner takes, libyaml takes too, with the same events.

#include "codegen/formats/simple_yaml.hpp"

#include <yaml.h>

#include <boost/test/unit_test.hpp>
#include <random>

namespace ucg::test {
namespace {

std::string events_by_libyaml(const std::string& text) {
  yaml_parser_t parser;
  yaml_parser_initialize(&parser);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(text.data()), text.size());
  std::string found;
  for (yaml_event_type_t last = YAML_NO_EVENT; last != YAML_STREAM_END_EVENT;) {
    yaml_event_t event;
    if (yaml_parser_parse(&parser, &event) == 0) {
      found += "an error";
      break;
    }
    last = event.type;
    const std::string place = std::to_string(event.start_mark.index);
    if (last == YAML_SCALAR_EVENT) {
      found += place + (event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE ? "<" : "<'") +
               reinterpret_cast<const char*>(event.data.scalar.value) + "> ";
    }
    if (last == YAML_MAPPING_START_EVENT || last == YAML_SEQUENCE_START_EVENT)
      found += place + (last == YAML_MAPPING_START_EVENT ? "{ " : "[ ");
    if (last == YAML_MAPPING_END_EVENT || last == YAML_SEQUENCE_END_EVENT)
      found += last == YAML_MAPPING_END_EVENT ? "} " : "] ";
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
  return found;
}

std::string events_by_scanner(const std::string& text) {
  using Type = YamlEvent::Type;
  std::string found;
  for (const YamlEvent each : scan_simple_yaml(text)) {
    const std::string place = std::to_string(each.offset);
    if (each.type == Type::plain) found += place + "<" + text.substr(each.offset, each.size) + "> ";
    if (each.type == Type::quoted) found += place + "<'" + text.substr(each.offset + 1, each.size) + "> ";
    if (each.type == Type::mapping || each.type == Type::sequence)
      found += place + (each.type == Type::mapping ? "{ " : "[ ");
    if (each.type == Type::mapping_end || each.type == Type::sequence_end)
      found += each.type == Type::mapping_end ? "} " : "] ";
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(simple_yaml)

BOOST_AUTO_TEST_CASE(a_usual_file_is_simple) {
  const std::string text =
      "---\n# Site.\ndb:\n  url: http://a/b#c  # why\n  tags: [a b, 'c']\ntls:\nlisteners:\n- port: 1\n  "
      "host: \"x\"\n- -2\n";
  BOOST_TEST(events_by_scanner(text) == events_by_libyaml(text));
}

BOOST_AUTO_TEST_CASE(random_files_have_libyamls_events_or_are_given_up) {
  const std::vector<std::string> starts = {"",   "",   "",     "",    " ",    "  ", "  ", "    ",
                                           "- ", "- ", "  - ", "-  ", "- - ", "-",  "# c"};
  const std::vector<std::string> keys = {"a: ", "a: ", "b.c: ", "a:", "a:", "1-2:  ", "", "a :", "---"};
  const std::vector<std::string> pieces = {"x", "x",   "x",     "1",  " ",  " ", "-", ".",        "/",
                                           "~", ":",   "#",     " #", ",",  "[", "]", "[x, 'y']", "[]",
                                           "'", "'q'", "\"q\"", "\"", "\\", "{", "}", "?",        "&",
                                           "*", "!",   "|",     ">",  "%",  "@", "`", "..."};
  std::mt19937 random(1);
  const auto one_of = [&](const std::vector<std::string>& all) { return all[random() % all.size()]; };
  const char* const asked = std::getenv("UCG_YAML_FILES");
  std::size_t simple = 0;
  for (std::size_t left = asked != nullptr ? std::stoul(asked) : 200'000; left > 0; --left) {
    std::string text;
    const bool is_about_values = random() % 2 == 0;
    for (std::size_t lines = 1 + random() % (is_about_values ? 2 : 6); lines > 0; --lines) {
      text += one_of(starts) + one_of(keys);
      for (std::size_t count = random() % (is_about_values ? 6 : 2); count > 0; --count)
        text += is_about_values ? one_of(pieces) : "x";
      if (lines > 1 || random() % 8 != 0) text += '\n';
    }
    const std::string own = events_by_scanner(text);
    simple += own.empty() ? 0U : 1U;
    if (!own.empty() && own != events_by_libyaml(text))
      BOOST_FAIL(text << "\ngives " << own << "\nand not " << events_by_libyaml(text));
  }
  BOOST_TEST(simple > 10'000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
