// Layers that find their own files: conf.d, secrets, `--config`, `_FILE`, and pipes.

#include <atomic>
#include <thread>

#include "tests/loader/deployed.hpp"

namespace ucg::test {

struct Deployment : Sandbox {
  Deployment() { std::filesystem::current_path(path()); }
  Deployment(const Deployment&) = delete;
  Deployment& operator=(const Deployment&) = delete;
  ~Deployment() { std::filesystem::current_path(source_dir()); }

  /// As Kubernetes does it: a new folder, one rename of `..data`, the links beside it, and the old folder
  /// gone.
  void swap_config_map(int version) const {
    namespace fs = std::filesystem;
    const std::string number = std::to_string(version);
    const auto own_file = [](int of) { return of % 2 == 0 ? "even.yaml" : "odd.yaml"; };
    write("map/.." + number + "/a.yaml", "port: " + number);
    write("map/.." + number + "/" + own_file(version), "version: v" + number);
    fs::create_symlink(".." + number, "map/..new");
    fs::rename("map/..new", "map/..data");
    if (version == 1) fs::create_symlink("..data/a.yaml", "map/a.yaml");
    fs::create_symlink(fs::path("..data") / own_file(version), fs::path("map") / own_file(version));
    fs::remove(fs::path("map") / own_file(version - 1));
    fs::remove_all("map/.." + std::to_string(version - 1));
  }
};

BOOST_FIXTURE_TEST_SUITE(folders, Deployment)

BOOST_AUTO_TEST_CASE(a_directory_is_its_known_files_in_byte_order) {
  write("conf.d/10-b.toml", "port = 1\nworkers = 1\nversion = 'ten'");
  write("conf.d/9-a.JSON", "\xEF\xBB\xBF{\"port\": 2, \"workers\": 2}\r\n");
  write("conf.d/Z.yml", "port: 3");
  for (const char* other : {".hidden.yaml", "Z.yml~", "z.yaml.dpkg-old", "README", "sub.yaml/a.yaml"})
    write(std::string("conf.d/") + other, "port: [");
  const Server result = served({directory("conf.d/"), directory("missing")});
  BOOST_TEST((result->port == 3 && result->workers == 2 && result->version == "ten"));
  BOOST_TEST(result.origin("port") == "conf.d/Z.yml:1");

  write("shared/a.conf", "arm: {port: 4}");
  write("shared/b.yaml", "leg: {port: 5}");
  BOOST_TEST(served({directory("shared").format("yaml").section("arm")})->port == 4);
  write("shared/c.yaml", "[");
  const std::string errors = stopped({directory("shared"), directory("shared/c.yaml")});
  CHECK_CONTAINS(errors, "shared/c.yaml:");
  CHECK_CONTAINS(errors, "shared/c.yaml: error: this is not a folder");
}

BOOST_AUTO_TEST_CASE(a_folder_that_cannot_be_read_whole_is_an_error) {
  succeed(
      R"(mkdir many large pipe link looped; (cd many; seq 10001 | xargs touch); truncate -s 5M large/{a,b}.yaml
    mkfifo pipe/a.yaml; ln -s nowhere link/a.yaml; ln -s loop loop; ln -s a.yaml looped/a.yaml; ln -s nowhere gone)");
  for (const auto& [name, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"many", "many: error: this folder has more than the limit of 10000 files"},
           {"large", "larger than the limit of 8 MiB"},
           {"pipe", "pipe/a.yaml: error: this is not a regular file"},
           {"link", "link/a.yaml: error: this is a link that leads nowhere"},
           {"looped", "looped/a.yaml: error: cannot read this file"},
           {"loop", "loop: error: cannot read this folder"},
           {"gone", "gone: error: this is a link that leads nowhere"}})
    CHECK_CONTAINS(stopped({directory(name)}), message);
  CHECK_CONTAINS(stopped({secrets("many")}), "the limit of 10000 files");
  CHECK_CONTAINS(stopped({file("many/*.yaml")}), "use `ucg::directory`");
  CHECK_CONTAINS(warned({optional_file("many/*.yaml")}), "use `ucg::directory`");
}

BOOST_AUTO_TEST_CASE(a_config_map_that_is_swapped_gives_one_whole_version) {
  swap_config_map(1);
  std::atomic<bool> is_done = false;
  std::thread swapper([&] {
    for (int version = 2; version < 600; ++version) swap_config_map(version);
    is_done = true;
  });
  std::size_t values = 0;
  for (bool is_last = false; !is_last;) {
    is_last = is_done;
    const Server result = load<deployed::server>(directory("map"));
    values += result ? 1U : 0U;
    BOOST_TEST((result ? result->version == "v" + std::to_string(result->port)
                       : contains(result.message(), "kept changing")),
               result.message() << result.describe());
  }
  swapper.join();
  BOOST_TEST(values > 0U);
  BOOST_TEST(served({directory("map")}).origin("port") == "map/a.yaml:1");
}

BOOST_AUTO_TEST_CASE(a_secret_has_a_file_of_its_own) {
  for (const char* name : {"db.password", "DB_PASSWORD", "PGPASSWORD"}) {
    for (const char* content : {" hunter2\n\n", "\xEF\xBB\xBF hunter2\n\r\n"}) {
      succeed("rm -rf run");
      write(std::string("run/") + name, content);
      write("run/tokens.github", "abcdef");
      write("run/port", "1");
      write("run/ca.crt", "\xFF");
      const Server result = served({secrets("run"), secrets("missing")});
      BOOST_TEST((*result->db.password == " hunter2\n" && result->tokens.at("github") == "abcdef" &&
                  result->port == 80));
      BOOST_TEST(result.origin("db.password") == std::string("run/") + name);
      BOOST_TEST(!contains(result.describe() + ucg::to_string(*result), "hunter2"));
    }
  }
  write("run/db_password", "x");
  CHECK_CONTAINS(warned({secrets("run")}), "run/db_password: warning: no secret has this name");
  write("run/db.password", "hunter3");
  const std::string errors = stopped({secrets("run")});
  BOOST_TEST((contains(errors, "two of its names") && !contains(errors, "hunter")), errors);
}

BOOST_AUTO_TEST_CASE(a_variable_may_name_the_file_of_a_secret) {
  write("pw", "hunter2\n");
  const auto with = [](const Variables& /*while_set*/) { return load<deployed::server>(environment("S_")); };
  BOOST_TEST(*with({{"S_DB_PASSWORD_FILE", "pw"}, {"S_DB_PASSWORD", ""}})->db.password == "hunter2");
  BOOST_TEST(with({{"PGPASSWORD_FILE", "pw"}}).origin("db.password") == "PGPASSWORD_FILE");
  BOOST_TEST(!with({{"S_DB_PASSWORD_FILE", ""}})->db.password);
  CHECK_CONTAINS(with({{"S_DB_PASSWORD_FILE", "pw"}, {"PGPASSWORD", "hunter2"}}).message(),
                 "S_DB_PASSWORD_FILE: error: `PGPASSWORD` is set too");
  BOOST_TEST(with({{"S_DB_PASSWORD_FILE", "hunter2"}}).message() ==
             "S_DB_PASSWORD_FILE: error: there is no such file\n");
  const Server plain = with({{"S_DB_HOST_FILE", "pw"}});
  BOOST_TEST(plain->db.host == "localhost");
  CHECK_CONTAINS(plain.message(), "S_DB_HOST_FILE: warning: only a secret can come from a file");
}

BOOST_AUTO_TEST_CASE(a_flag_names_files_that_apply_at_its_own_layers_place) {
  write("usual.yaml", "port: 1\nversion: usual");
  write("a.yaml", "port: 2\nworkers: 2");
  write("b.toml", "workers = 3");
  const layer config = file_flag("-c,--config", "usual.yaml");
  BOOST_TEST(served({config, flags({})})->port == 1);
  BOOST_TEST(served({file_flag("--config", "missing.yaml"), file_flag("--more")})->port == 80);
  const Server result = served({config, flags({"-p9", "--config=a.yaml", "-vc", "b.toml"})});
  BOOST_TEST(
      (result->port == 9 && result->workers == 3 && result->version == "1" && result.remaining().empty()));
  BOOST_TEST(served({flags({"-p9", "--config", "a.yaml"}), config})->port == 2);
  BOOST_TEST(served({config, flags({"--", "--config=a.yaml"})})->port == 1);
  BOOST_TEST(served({config, flags({"-H", "-ca.yaml"})})->port == 1);
  CHECK_CONTAINS(stopped({config, flags({"-cnone.yaml"})}), "none.yaml: error: there is no such file");
  CHECK_CONTAINS(stopped({config, flags({"--config", "--verbose"})}),
                 "--config: error: this flag needs a file");
  CHECK_CONTAINS(stopped({config, flags({"--confg=a.yaml"})}), "did you mean `--config`?");
  CHECK_CONTAINS(stopped({file_flag("-p")}), "this flag is for a setting");
  CHECK_CONTAINS(stopped({file_flag("config")}), "this cannot be the flag");
}

BOOST_AUTO_TEST_CASE(with_a_format_a_file_has_any_name_and_may_be_a_pipe) {
  write("app.conf", "port: 5");
  BOOST_TEST(served({file("app.conf").format("yaml")})->port == 5);
  CHECK_CONTAINS(stopped({file("app.conf").format("ini")}), "unknown format `ini`");
  CHECK_CONTAINS(stopped({file("-")}), "standard input has no name to tell its format");
  CHECK_CONTAINS(stopped({file("/dev/zero").format("yaml")}), "larger than the limit of 8 MiB");

  succeed("mkfifo late silent; (sleep 0.2; echo 'port: 6' >late) >/dev/null 2>&1 &");
  const Server piped = served({file("late").format("yaml")});
  BOOST_TEST((piped->port == 6 && piped.origin("port") == "late:1"));
  BOOST_TEST(reload(piped, file("late").format("yaml"))->port == 6);
  CHECK_CONTAINS(stopped({file("silent").format("yaml")}), "silent: error: this pipe has not ended");
}

BOOST_AUTO_TEST_CASE(the_tool_has_the_same_layers) {
  write("conf.d/a.yaml", "arm: {workers: 2, x-a: 1}");
  write("run/DB_PASSWORD", "hunter2");
  const std::string command =
      "ucg load " + shell_word((source_dir() / "tests/loader/deployed.ucg").string()) + " server --explain ";
  const std::string report =
      succeed("echo 'arm: {port: 1}' | " + command +
              "--file - --file-format yaml --section arm --ignoring 'x-*' --directory conf.d --secrets run");
  for (const char* line : {"port = 1  (<stdin>:1)", "workers = 2  (conf.d/a.yaml:1)",
                           "db.password = <hidden>  (run/DB_PASSWORD)"})
    CHECK_CONTAINS(report, line);
  CHECK_CONTAINS(refuse("{ yes || true; } | " + command + "--file - --file-format yaml"),
                 "the limit of 8 MiB");
  CHECK_CONTAINS(refuse(command + "--section arm", 2), "`--section` is for files");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace ucg::test
