// An output is always whole: the old one or the new one.

#include <boost/test/unit_test.hpp>

#include "tests/support/sandbox.hpp"

namespace ucg::test {

BOOST_FIXTURE_TEST_SUITE(outputs, Sandbox)

BOOST_AUTO_TEST_CASE(an_output_is_touched_only_when_its_bytes_change) {
  write("a.ucg", "let n = 1;");
  const std::string generate =
      "ucg gen a.ucg -o a.hpp --source a.cpp; stat -c %Y a.hpp a.cpp | sed 's/...*/new/' | xargs";
  succeed("ucg gen a.ucg -o a.hpp --source a.cpp; chmod 640 a.cpp; touch -d @5 a.hpp a.cpp");
  BOOST_TEST(succeed(generate) == "5 5\n");
  write("a.ucg", "let n = 2;");
  BOOST_TEST(succeed(generate) == "5 new\n");
  BOOST_TEST(succeed("stat -c %a a.cpp") == "640\n");
}

BOOST_AUTO_TEST_CASE(a_failed_run_leaves_the_old_output) {
  write("a.toml", "old");
  write("a.ucg", "out toml {first = 1, db = {user = NULL}};");
  CHECK_CONTAINS(refuse("ucg build a.ucg"), "`db.user`");
  BOOST_TEST(succeed("cat a.toml; ls -A") == "olda.toml\na.ucg\n");
}

BOOST_AUTO_TEST_CASE(a_write_that_cannot_finish_leaves_every_old_output) {
  write("a.ucg", "let n = 1:100000;");
  write("a.hpp", "old");
  write("a.cpp", "old");
  // A limit on file size fails a write half way, as a full disk does. The header alone would fit.
  CHECK_CONTAINS(refuse("ulimit -f 64; ucg gen a.ucg -o a.hpp --source a.cpp"),
                 "cannot write `a.cpp`: File too large");
  BOOST_TEST(succeed("cat a.hpp a.cpp; ls -A | xargs") == "oldolda.cpp a.hpp a.ucg\n");
  CHECK_CONTAINS(refuse("ucg eval a.ucg > /dev/full"), "No space left");
  CHECK_CONTAINS(refuse("ucg gen a.ucg -o /dev/full"), "No space left");
  CHECK_CONTAINS(refuse("mkdir d; ucg gen a.ucg -o d"), "it is a folder");
}

BOOST_AUTO_TEST_CASE(a_read_only_folder_is_an_error) {
  write("a.ucg", "let n = 1;");
  write("locked/a.hpp", "old");
  // Permissions bind root only once it has given up the power to override them.
  const std::string bound = R"sh($([ "$(id -u)" = 0 ] && echo setpriv --bounding-set -dac_override))sh";
  CHECK_CONTAINS(refuse("chmod a-w locked; " + bound + " ucg gen a.ucg -o locked/a.hpp"),
                 "cannot write `locked/a.hpp`: Permission denied");
  BOOST_TEST(succeed("chmod u+w locked; cat locked/*") == "old");
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_an_error_and_no_signal) {
  CHECK_CONTAINS(refuse("ucg eval -e 1:200000 | true; exit \"${PIPESTATUS[0]}\""), "Broken pipe");
}

BOOST_AUTO_TEST_CASE(a_kill_at_each_step_of_writing_is_mended_by_the_next_run) {
  write("old.ucg", "let n = 1;");
  write("new.ucg", "let n = \"s\";");
  const std::string outputs = " --namespace n -o out/a.hpp --source out/a.cpp";
  succeed("ucg gen new.ucg" + outputs + "; mv out new; ucg gen old.ucg" + outputs + "; mv out old");
  for (const std::string step :
       {"write:when=1", "write:when=2", "linkat:when=2", "rename:when=1", "rename:when=2"}) {
    succeed("rm -rf out; cp -r old out");
    refuse("strace -o /dev/null -e inject=" + step + ":signal=KILL ucg gen new.ucg" + outputs + "; exit $?",
           137);
    succeed("for f in a.hpp a.cpp; do cmp -s out/$f old/$f || cmp out/$f new/$f; done");
    succeed("ucg gen new.ucg" + outputs + "; cmp out/a.hpp new/a.hpp; cmp out/a.cpp new/a.cpp");
  }
}

BOOST_AUTO_TEST_CASE(runs_at_once_never_mix_their_bytes) {
  succeed(R"(
    for n in 1 2; do ucg eval -e "$n:50000" -o "whole$n"; done
    cp whole1 shared
    for n in 1 2 1 2; do (for _ in 1 2 3 4 5; do ucg eval -e "$n:50000" -o shared; done) & writers+=($!); done
    for _ in $(seq 30); do cat shared > seen; cmp -s seen whole1 || cmp seen whole2; done
    for writer in "${writers[@]}"; do wait "$writer"; done)");
  BOOST_TEST(succeed("ls -A | xargs") == "seen shared whole1 whole2\n");
}

BOOST_AUTO_TEST_CASE(an_output_never_overwrites_an_input) {
  write("a.ucg", "out json include json \"a.json\";");
  write("a.json", "[1]");
  write("other.ucg", "let kept = 1;");
  succeed("ln -s a.json soft; ln a.json hard");
  for (const std::string call :
       {"build a.ucg", "gen a.ucg -o a.ucg", "gen a.ucg -o soft", "gen a.ucg -o hard",
        "gen a.ucg -o h --source ./a.json", "gen a.ucg -o h --depfile a.json", "gen a.ucg -o other.ucg"}) {
    CHECK_CONTAINS(refuse("ucg " + call), "would overwrite");
  }
  CHECK_CONTAINS(refuse("ucg gen a.ucg -o h --source ./h"), "two outputs");
  BOOST_TEST(succeed("cat a.json other.ucg; ls | xargs") ==
             "[1]let kept = 1;a.json a.ucg hard other.ucg soft\n");
}

BOOST_AUTO_TEST_CASE(nor_what_another_file_of_the_run_reads) {
  write("e.json", "[1]");
  write("e.ucg", "out json 2;");
  write("f.ucg", "out yaml include json \"e.json\";");
  for (const std::string order : {"e.ucg f.ucg", "f.ucg e.ucg"})
    CHECK_CONTAINS(refuse("ucg build " + order), "would overwrite");
  BOOST_TEST(read("e.json") == "[1]");
  BOOST_TEST(succeed("ucg build e.ucg; ucg build; cat f.yaml") == "2\n");
}

BOOST_AUTO_TEST_CASE(a_link_is_written_through) {
  BOOST_TEST(succeed("ln -s real link; ucg eval -e 1 -o link; readlink link; cat real") == "real\n1\n");
}

BOOST_AUTO_TEST_CASE(make_reads_the_depfile_whatever_the_paths_hold) {
  write("a b/#$/app.ucg", R"(let l = import "std/lists.ucg"; let s = include str "t x.txt";)");
  write("a b/#$/t x.txt", "1");
  write("Makefile", "-include deps\n%.hpp:\n\t@true\n");
  succeed("ucg gen 'a b/#$/app.ucg' -o out.hpp --depfile deps; touch -d @5 a*/*/* a*/*; make -q out.hpp");
  refuse("touch -d tomorrow a*/*/t*; make -q out.hpp");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
