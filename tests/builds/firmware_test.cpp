// examples/firmware, cross-compiled for bare-metal ARM.

#include <boost/test/unit_test.hpp>

#include "tests/builds/cmake_project.hpp"

BOOST_AUTO_TEST_SUITE(firmware)
using namespace ucg::test;

namespace {

constexpr const char* for_arm =
    R"(--toolchain "$PWD/src/arm-none-eabi.cmake" -DCMAKE_PREFIX_PATH="$PWD/prefix")";

void prepare(const CMakeProject& project) {
  project.install_ucg();
  project.copy_example("firmware");
}

/// Sections that start-up code would have to copy, clear or call, and symbols that a library would
/// have to give, such as those of a heap.
std::string run_time_needs(const CMakeProject& project) {
  return project.succeed(R"(object=$(find build -name main.cpp.obj)
    arm-none-eabi-size -A "$object" | awk '$1 ~ /^\.(data|bss|init_array|ctors)/ && $2 > 0 { print $1 }'
    arm-none-eabi-nm -C --undefined-only "$object" | sed '/ blink$/d; / show_logo()$/d')");
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_tables_are_in_flash_with_no_start_up_code_and_no_heap) {
  with_each_cmake_generator([](const CMakeProject& project) {
    prepare(project);
    project.configure(for_arm);
    const std::string log = project.build().log;
    BOOST_TEST(!contains(log, "warning"), log);
    CHECK_CONTAINS(project.succeed("arm-none-eabi-readelf -A $(find build -name firmware.elf)"), "v7E-M");
    BOOST_TEST(run_time_needs(project) == "");
    const std::string image = project.read("build/firmware.bin");
    BOOST_TEST(contains(image, project.read("src/config/logo.bin")));
    BOOST_TEST(contains(image, "screen_tx"));
    BOOST_TEST(image.size() < 2048);
    CHECK_CMAKE_IS_IDLE(project);

    const std::string new_logo = "thirty-two bytes of another logo";
    project.write("src/config/logo.bin", new_logo);
    project.build();
    BOOST_TEST(contains(project.read("build/firmware.bin"), new_logo));
  });
}

BOOST_AUTO_TEST_CASE(the_options_reach_c_cpp_cmake_and_the_linker) {
  const CMakeProject project;
  prepare(project);
  project.configure(std::string(for_arm) + " -DFW_BOARD=disco -DFW_SCREEN=OFF");
  BOOST_TEST(!contains(project.build().log, "screen.cpp"));
  CHECK_CONTAINS(project.read("build/board.ld"), "RAM (rw) : ORIGIN = 0x20000000, LENGTH = 65536");
  CHECK_CONTAINS(project.read("build/CMakeCache.txt"), "FW_STACK_SIZE:STRING=1024");
  BOOST_TEST(!contains(project.read("build/firmware.bin"), project.read("src/config/logo.bin")));
  CHECK_CONTAINS(project.succeed("ctest --test-dir build -V"), "no failure in 78 settings");
  project.succeed("sed -i s/PB0/PD12/ src/config/board.ucg");
  CHECK_CONTAINS(project.run("ctest --test-dir build -V").out, R"(this happens with -D 'board="disco"')");
}

BOOST_AUTO_TEST_CASE(a_preset_and_each_listed_setting_compile) {
  const CMakeProject project;
  prepare(project);
  project.configure(std::string(for_arm) + " -DPRESET=boards/disco.yaml");
  BOOST_TEST(!contains(project.build().log, "screen.cpp"));
  CHECK_CONTAINS(project.read("build/system_macros_ucg/include/system.ucg.h"),
                 "#define FW_OPTIONS_COUNTER unsigned long\n");
  project.write("each.sh", block_of_manual("options.md", "every-setting.sh"));
  const std::string log =
      project.succeed(R"(cd src; ln -s ../build .; bash -e ../each.sh; cat setting-*.json)");
  BOOST_TEST(!contains(log, "warning"), log);
  for (const char* part : {"screen.cpp", R"("blink": false)", R"("blink_count": 10)"})
    CHECK_CONTAINS(log, part);
  const int count = std::stoi(project.succeed("ls src/setting-*.json | wc -l"));
  BOOST_TEST((count >= 12 && count <= 24), count);
}

BOOST_AUTO_TEST_CASE(start_up_code_and_a_heap_would_be_seen) {
  const CMakeProject project;
  prepare(project);
  project.succeed("echo 'int* counter = new int(1);' >> src/main.cpp");
  project.configure(for_arm);
  CHECK_CONTAINS(project.failed_build(), "a constructor would have to run at start-up");
  const std::string needs = run_time_needs(project);
  for (const char* need : {".init_array", ".bss", "operator new"}) CHECK_CONTAINS(needs, need);
}

BOOST_AUTO_TEST_CASE(the_defaults_compute_the_tables_and_split_mode_keeps_them_in_flash) {
  const CMakeProject project;
  prepare(project);
  project.succeed("sed -i 's/NAMESPACE board/& SPLIT/' src/CMakeLists.txt");
  project.write("src/main.cpp", R"(#include "board.ucg.hpp"
    extern "C" const void* reset() { return board::pins.data(); })");
  project.configure(for_arm);
  project.build();
  BOOST_TEST(contains(project.read("build/firmware.bin"), "screen_tx"));
  // 8 MHz / 8 * 336 is 84 MHz after dividing by 4, and 48 MHz after dividing by 7.
  project.succeed(R"(ucg eval -e 'let board = import "src/config/board.ucg";
    assert board.clocks.pll == {m = 8, n = 336, p = 4, q = 7};
    assert board.baud_rates.2 == {rate = 115200, divider = 365};
    assert [board.button.port, board.button.number] == [2, 13]; true')");
}

BOOST_AUTO_TEST_CASE(a_wrong_board_fails_the_build) {
  const CMakeProject project;
  prepare(project);
  project.configure(for_arm);
  const auto errors_after = [&](const std::string& edit) {
    project.succeed("sed " + shell_word(edit) + " " +
                    shell_word((source_dir() / "examples/firmware/config/board.ucg").string()) +
                    " > src/config/board.ucg");
    return project.failed_build();
  };
  CHECK_CONTAINS(errors_after("s/PB0/PA5/"), "`pins[4]` and `pins[0]` both have the key [0, 5]");
  CHECK_CONTAINS(errors_after("s/PB0/PB16/"), "`number` must be an int in 0..15, but is 16");
  CHECK_CONTAINS(errors_after("s/, function = 7}/}/"), "a pin has a function just if its mode is alternate");
  CHECK_CONTAINS(errors_after("s/84_000_000/83_000_000/"), "no PLL setting gives both 83000000 Hz");
}

BOOST_AUTO_TEST_CASE(without_a_host_tool_the_message_says_how_to_give_one) {
  // A package from the target's own file system, whose tool this machine cannot run.
  const CMakeProject project;
  prepare(project);
  project.succeed("chmod -x prefix/bin/ucg");
  const std::string errors = project.refuse(project.configure_command(for_arm));
  CHECK_CONTAINS(errors, "prefix/bin/ucg` does not run on this machine");
  CHECK_CONTAINS(errors, "configure with -DUCG_EXECUTABLE=/full/path/to/ucg");
  project.configure("-DUCG_EXECUTABLE=" + shell_word(tool_path().string()));
  BOOST_TEST(project.build().compilations() == 2);
}

BOOST_AUTO_TEST_SUITE_END()
