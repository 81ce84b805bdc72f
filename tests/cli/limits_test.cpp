// Past a limit, input is refused. Below, it works. The timeout only turns a hang into a failure.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

std::string nest(std::string_view before, std::string_view inner, std::string_view after, std::size_t depth) {
  return repeated(before, depth) + std::string(inner) + repeated(after, depth);
}

/// `pattern` for each number from 1, with `#` for that number and `^` for the one before.
std::string numbered(std::string_view pattern, std::size_t count) {
  std::string all;
  for (std::size_t i = 1; i <= count; ++i) {
    for (const char c : pattern)
      all += c == '#' ? std::to_string(i) : c == '^' ? std::to_string(i - 1) : std::string(1, c);
  }
  return all;
}

const std::string doubling = "let twice = func (x, n) => [x, x]; let big = reduce(twice, 1, 1:200);";

}  // namespace

struct Capped : Sandbox {
  std::string command(const std::string& program, const std::string& call) const {
    write("main.ucg", program);
    return "ulimit -v 4194304 -s 8192; timeout 120 ucg " + call + " main.ucg > /dev/null";
  }
  void accepts(const std::string& program, const std::string& call = "eval") const {
    BOOST_TEST(succeed(command(program, call)).empty());
  }
  void refuses(const std::string& program, const std::string& limit, const std::string& call = "eval") const {
    const std::string message = refuse(command(program, call));
    CHECK_CONTAINS(message.substr(0, message.find('\n')), limit);
    BOOST_TEST(!message.starts_with("ucg:"), "no place in " << message);
    BOOST_TEST(message.size() < 20'000U);
  }
};

BOOST_FIXTURE_TEST_SUITE(limits, Capped)

BOOST_AUTO_TEST_CASE(source_nests_a_thousand_deep_and_no_more) {
  const std::vector<std::array<std::string_view, 3>> forms = {
      {"(", "1", ")"},
      {"[", "1", "]"},
      {"{a = ", "1", "}"},
      {"-", "(1)", ""},
      {"not ", "true", ""},
      {"func () => ", "1", ""},
      {"if (true) ", "1", " else 2"},
      {"select (", "\"a\"", ") => {a = \"a\"}"},
      {"select ", "\"a\"", ", \"a\", {}"},
      {"module {} => {", "", "};"},
      {"{}{a = ", "1", "}"},
      {"\"@\" % (", "1", ")"},
  };
  for (const auto& [before, inner, after] : forms) {
    const std::string end = after == "};" ? "" : ";";
    accepts(nest(before, inner, after, inner == "(1)" ? 999 : 1000) + end);
    refuses(nest(before, inner, after, 1002) + end, "limit of 1000");
    refuses(repeated(before, 200'000), "limit of 1000");
  }
}

BOOST_AUTO_TEST_CASE(long_flat_input_is_no_error) {
  constexpr std::size_t million = 1'000'000;
  accepts("let t = {" + numbered("f# = #,", million) + "}; assert t.f1000000 == 1000000;", "gen -o -");
  accepts("let l = [" + repeated("1,", million) + "];", "gen -o -");
  accepts("let n0 = 0;" + numbered("let n# = n^ + 1;", million) + "assert n1000000 == 1000000;");
  accepts("assert 1000000 == 0" + repeated(" + 1", million) + ";");
  accepts("let s = \"\"" + repeated(" + \"a\"", million) + "; let l = []" + repeated(" + [1]", million) +
          ";");
  accepts("let t = {a = 1}" + repeated("{a = 2}", million) + "; let b = true" +
          repeated(" && true", million) + ";");
  accepts(repeated("// a comment\n", million) + "let a = 1;");
}

BOOST_AUTO_TEST_CASE(calls_go_ten_thousand_deep_and_no_more) {
  const std::string down =
      "let down = module {n = 0} => (if (mod.n == 1) 0 else mod.this{n = mod.n - 1}) {};";
  accepts(down + "down{n = 10000};");
  refuses(down + "down{n = 10001};", "depth limit of 10000");
  refuses("let f = func (g) => g(g); f(f);", "depth limit");
  refuses("let f = func (g) => " + nest("[", "g(g)", "]", 990) + "; f(f);", "depth limit");
  refuses("reduce(func (f, n) => func () => f(), func () => 1, 1:20000)();", "depth limit");
}

BOOST_AUTO_TEST_CASE(values_nest_ten_thousand_deep_and_no_more) {
  for (const std::string wrap : {"[x]", "{a = x}"}) {
    const auto deep = [&](const std::string& depth) {
      return "reduce(func (x, n) => " + wrap + ", 1, 1:" + depth + ")";
    };
    const std::string any = "constraint Any = int | [Any] | dict(Any);";
    accepts(any + "let v :: Any = " + deep("10000") + "; assert v == " + deep("10000") +
                "; let w :: v = v; \"@\" % (v);",
            "check");
    for (const std::string call : {"eval", "eval --format yaml", "gen -o -"}) {
      accepts("let v = " + deep("2000") + ";", call);
      refuses("let v = " + deep("1000000") + ";", "depth limit of 10000", call);
    }
    const std::string past = deep("10002");
    for (const std::string& use : {past + " == " + past, any + "let v :: Any = " + past,
                                   "\"@\" % (" + past + ")", "let v :: " + past + " = 1"}) {
      refuses(use + ";", "depth limit of 10000", "check");
    }
  }
}

BOOST_AUTO_TEST_CASE(included_files_have_the_same_depth_limit) {
  for (const std::string kind : {"json", "yaml", "toml"}) {
    const std::string start = kind == "toml" ? "a = " : "";
    write("deep", start + nest("[", "", "]", 5000));
    accepts("include " + kind + " \"deep\";");
    write("deep", start + repeated("[", 2'000'000));
    refuses("include " + kind + " \"deep\";", "depth limit of 10000");
  }
  write("deep", repeated("a.", 2'000'000) + "a = 1");
  refuses("include toml \"deep\";", "depth limit of 10000");
  write("deep", repeated("- ", 2'000'000));
  refuses("include yaml \"deep\";", "depth limit of 10000");
}

BOOST_AUTO_TEST_CASE(what_grows_without_end_is_stopped) {
  refuses("1:9223372036854775807;", "--max-memory");
  refuses("-9223372036854775808:9223372036854775807;", "--max-memory");
  refuses("reduce(func (s, n) => s + s, \"ab\", 1:99);", "--max-memory");
  refuses(R"(reduce(func (s, n) => "@@" % (s, s), "ab", 1:99);)", "--max-memory");
  refuses("reduce(func (l, n) => l + l, [1], 1:99);", "--max-memory");
  refuses(
      "let m = module {n = 0} => (if (mod.n == 99) 1 else mod.this{n = mod.n + 1} + mod.this{n = mod.n + 1}) "
      "{}; m{};",
      "(--max-");
  refuses("let l = 1:100000; reduce(func (a, x) => reduce(func (b, y) => b, a, l), 0, l);", "--max-steps");
  refuses("let l = 1:100000; filter(func (x) => 0 in l, l);", "--max-steps");
  write("laughs", "a0: &a0 [lol]\n" + numbered("a#: &a# [*a^, *a^, *a^, *a^]\n", 40));
  refuses("out json include yaml \"laughs\";", "--max-output");
  for (const std::string call : {"eval --format toml", "gen -o -"}) refuses(doubling, "(--max-", call);
  refuses(doubling + "\"@\" % (big);", "--max-output", "check --max-output 16M");
}

BOOST_AUTO_TEST_CASE(the_flags_move_the_limits) {
  refuses("let l = 1:100000;", "memory limit of 1 MiB (--max-memory)", "eval --max-memory 1M");
  refuses("let l = 1:100000;", "limit of 1000 steps (--max-steps)", "eval --max-steps 1K");
  refuses("out json \"abc\";", "limit of 5 bytes (--max-output)", "eval --max-output 5");
  accepts("out json \"abc\";", "eval --max-output 6 --max-memory 1MiB --max-steps 100");
}

BOOST_AUTO_TEST_CASE(below_the_limits_nothing_is_exponential) {
  const std::string few_steps = "check --max-steps 5M --max-memory 64M";
  accepts(doubling +
              "assert big == reduce(twice, 1, 1:200); constraint T = int | [T]; let t :: T = big; let u :: "
              "big = big;",
          few_steps);
  accepts(doubling +
              "assert (import \"std/schema.ucg\").shaped{val = big, shape = big}; (import "
              "\"std/lists.ucg\").unique([big, big]);",
          few_steps);
  accepts(
      "let t = reduce(func (t, n) => {a = t, b = t}, {}, 1:200); (import \"std/tuples.ucg\").merge(t, t);",
      few_steps);
  const std::string overlapping = "constraint T = NULL | {next = T, k = 1 | 9} | {next = T, k = 2 | 9};";
  accepts(overlapping + "let t :: T = reduce(func (t, n) => {next = t, k = 2}, NULL, 1:500);", few_steps);
  refuses(overlapping + "let t :: T = reduce(func (t, n) => {next = t, k = 2}, 0, 1:500);", "must be",
          few_steps);
  const std::string shared_arms = "constraint C0 = 1 | 2;" + numbered("constraint C# = C^ | C^;", 200);
  refuses(shared_arms + "let c :: C200 = 3;", "must be 1 or 2", few_steps);
  accepts(shared_arms + "let c :: C200 = 2;", "gen -o - --max-steps 5M");
  accepts("constraint C = " + numbered("\"v#\" | ", 20'000) +
              "NULL; let l :: [C] = map(func (n) => \"v@\" % (n), 1:20000);",
          few_steps);
  refuses(doubling + "let n :: int = big;", "must be an int", few_steps);
}

BOOST_AUTO_TEST_CASE(growing_a_piece_at_a_time_is_linear) {
  // Were any of these quadratic, it would need thousands of times more than it is given here.
  for (const std::string step :
       {"acc{l = acc.l + [n]}", "acc{l = [n] + acc.l}", "acc{l = [..acc.l, n]}",
        "acc{checked = acc.checked + [n]}", R"(acc{s = acc.s + "x"})", R"(acc{s = "<" + acc.s + ">"})",
        R"(acc{s = "@x" % (acc.s)})", "acc{t = acc.t{(str(n)) = n}}", "acc{t = {..acc.t, (str(n)) = n}}",
        "acc{checked = [n] + acc.checked}", "acc{checked = [n, ..acc.checked, n]}"}) {
    accepts(R"(reduce(func (acc, n) => )" + step +
                R"(, {l = [], checked :: [int] = [], s = "", t = {}}, 1:100000);)",
            "check --max-steps 10M --max-memory 100M");
  }
}

BOOST_AUTO_TEST_CASE(so_is_growing_a_tuple_at_its_front) {
  for (const std::string step :
       {"(t, n) => {(str(n)) = n, ..t}", "(t :: dict(int), n) => {(str(n)) = n, ..t}",
        "(t, n) => {(str(n)) = n, ..t, (str(-n)) = n}", "(t, n) => {(str(n)) = n}{..t}",
        "(t, n) => (import \"std/tuples.ucg\").merge({(str(n)) = n}, t)"}) {
    accepts("let t = reduce(func " + step + R"(, {}, 1:100000); assert t."1" + t."100000" == 100001;)",
            "check --max-steps 10M --max-memory 200M");
  }
}

BOOST_AUTO_TEST_CASE(a_slice_of_a_checked_list_is_not_checked_again) {
  accepts(R"(reduce(func (l :: [int], n) => (import "std/lists.ucg").tail(l), 1:100000, 1:100000);)",
          "check --max-steps 10M");
}

BOOST_AUTO_TEST_CASE(a_filter_takes_only_the_memory_of_what_it_keeps) {
  const std::string inputs = R"(let l = 1:2000; let t = reduce(func (t, n) => t{(str(n)) = n}, {}, l);
      let s = reduce(func (s, n) => s + "aaaa", "b", l);)";
  for (const std::string filter : {"(x) => x == n, l", "(k, x) => x == n, t", "(c) => c == \"b\", s"})
    accepts(inputs + "map(func (n) => filter(func " + filter + "), l);", "check --max-memory 4M");
}

BOOST_AUTO_TEST_CASE(a_large_enum_is_modelled_once) {
  for (const std::string last : {"NULL", "int"}) {
    accepts("let all :: [" + numbered("\"v#\" | ", 5000) + last +
                "] = map(func (n) => \"v@\" % (n), 1:5000);" + numbered("let c# = all[^];", 5000),
            "gen -o - --max-steps 1M --max-memory 20M");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
