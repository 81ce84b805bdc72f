// A service's start-up as it is written by hand, with getopt_long and yaml-cpp. docs/moving-a-service.md
// has what takes its place.

#include <getopt.h>
#include <yaml-cpp/yaml.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

namespace {

struct Settings {
  unsigned port = 6379;
  unsigned workers = 4;
  bool verbose = false;
  bool daemon = false;
  std::uint64_t max_memory = 1 << 20;
  std::string version = "1";
  std::string db_host = "localhost";
  std::string db_password;
  std::vector<std::string> modules;
};

unsigned number_in(const std::string& text, unsigned most) {
  std::size_t used = 0;
  const unsigned long number = std::stoul(text, &used);
  if (used != text.size() || number > most) throw std::out_of_range(text);
  return static_cast<unsigned>(number);
}

std::uint64_t size_in(const std::string& text) {
  std::size_t used = 0;
  const std::uint64_t number = std::stoull(text, &used);
  if (used == text.size()) return number;
  return number << std::map<int, unsigned>{{'k', 10}, {'m', 20}, {'g', 30}}.at(std::tolower(text[used]));
}

void read_file(const std::string& path, Settings& to) {
  for (const auto& entry : YAML::LoadFile(path)) {
    const auto key = entry.first.as<std::string>();
    const YAML::Node value = entry.second;
    if (key == "port") {
      to.port = number_in(value.as<std::string>(), 65535);
    } else if (key == "workers" || key == "num_threads") {
      to.workers = number_in(value.as<std::string>(), 255);
    } else if (key == "verbose") {
      to.verbose = value.as<bool>();
    } else if (key == "maxmemory") {
      to.max_memory = size_in(value.as<std::string>());
    } else if (key == "version") {
      to.version = value.as<std::string>();
    } else if (key == "db" || key == "db.host") {
      to.db_host = key == "db" ? value["host"].as<std::string>() : value.as<std::string>();
    } else if (key == "modules") {
      to.modules = value.as<std::vector<std::string>>();
    } else if (key.rfind("x-", 0) != 0) {
      throw std::invalid_argument(key);
    }
  }
}

void read_files(std::vector<std::string> paths, Settings& to) {
  if (paths.empty() && std::filesystem::exists("cache.conf")) paths = {"cache.conf"};
  for (const std::string& path : paths) read_file(path, to);
  std::set<std::string> more;
  std::error_code missing;
  for (const auto& entry : std::filesystem::directory_iterator("conf.d", missing)) {
    if (entry.path().extension() == ".yaml") more.insert(entry.path());
  }
  for (const std::string& path : more) read_file(path, to);
}

void read_variables(Settings& to) {
  if (const char* text = std::getenv("PORT")) to.port = number_in(text, 65535);
  if (const char* text = std::getenv("CACHE_DB_HOST")) to.db_host = text;
  if (const char* text = std::getenv("CACHE_DB_PASSWORD")) to.db_password = text;
  if (const char* path = std::getenv("CACHE_DB_PASSWORD_FILE")) {
    std::ifstream file(path);
    if (!to.db_password.empty() || !std::getline(file, to.db_password)) throw std::invalid_argument(path);
  }
}

Settings read_settings(int argc, char** argv) {
  const std::array<option, 7> options = {{{"config", required_argument, nullptr, 'c'},
                                          {"port", required_argument, nullptr, 'p'},
                                          {"verbose", no_argument, nullptr, 'v'},
                                          {"threads", required_argument, nullptr, 't'},
                                          {"db-host", required_argument, nullptr, 'h'},
                                          {"load", required_argument, nullptr, 'l'},
                                          {}}};
  std::vector<std::pair<int, std::string>> flags;
  std::vector<std::string> paths;
  for (int letter = 0; (letter = getopt_long(argc, argv, "c:p:vdh:l:", options.data(), nullptr)) != -1;) {
    if (letter == '?') throw std::invalid_argument("flag");
    if (letter == 'c') paths.emplace_back(optarg);
    flags.emplace_back(letter, optarg != nullptr ? optarg : "");
  }
  Settings to;
  read_files(paths, to);
  read_variables(to);
  std::vector<std::string> modules;
  for (const auto& [letter, text] : flags) {
    if (letter == 'p') to.port = number_in(text, 65535);
    if (letter == 't') to.workers = number_in(text, 255);
    if (letter == 'v') to.verbose = true;
    if (letter == 'd') to.daemon = true;
    if (letter == 'h') to.db_host = text;
    if (letter == 'l') modules.push_back(text);
  }
  if (!modules.empty()) to.modules = modules;
  return to;
}

}  // namespace

int main(int argc, char** argv) try {
  const Settings settings = read_settings(argc, argv);
  std::cout << settings.port << ' ' << settings.workers << ' ' << settings.verbose << ' ' << settings.daemon
            << ' ' << settings.max_memory << ' ' << settings.version << ' ' << settings.db_host << ' '
            << settings.db_password << '\n';
  for (const std::string& each : settings.modules) std::cout << "module " << each << '\n';
  for (int i = optind; i < argc; ++i) std::cout << "input " << argv[i] << '\n';
} catch (const std::exception&) {
  return 2;
}
