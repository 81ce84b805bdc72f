// The input is layers, with a line `---` between them. The first byte of each says which kind it is.

#include <unistd.h>

#include <algorithm>
#include <deployed.ucg.hpp>
#include <filesystem>
#include <fstream>
#include <service.ucg.hpp>
#include <ucg/load.hpp>

namespace {

std::vector<std::string> split(std::string_view text, std::string_view divider) {
  std::vector<std::string> parts;
  for (std::size_t end = 0; end != std::string_view::npos;
       text.remove_prefix(std::min(end + divider.size(), text.size()))) {
    end = text.find(divider);
    parts.emplace_back(text.substr(0, end));
  }
  return parts;
}

const std::filesystem::path& folder() {
  static const auto path = std::filesystem::temp_directory_path() / ("ucg-fuzz-" + std::to_string(getpid()));
  return path;
}

ucg::layer layer_from(const std::string& part) {
  const std::string rest = part.empty() ? "" : part.substr(1);
  const std::size_t equals = std::min(rest.find('='), rest.size());
  const std::string name = rest.substr(0, equals);
  const std::string value = rest.substr(std::min(equals + 1, rest.size()));
  switch (part[0]) {
    case 'p': return ucg::text(value, "yaml", "layer").section(name);
    case 'i': return ucg::text(value, "yaml", "layer").ignoring(name);
    case 'c': return ucg::file_flag("-c,--config", folder() / "a.yaml");
    case 'd':
    case 'k':
      std::filesystem::create_directories(folder());
      if (name.find('/') == std::string::npos) std::ofstream(folder() / name) << value;
      return part[0] == 'd' ? ucg::directory(folder()) : ucg::secrets(folder());
    case 'j': return ucg::text(rest, "json", "layer");
    case 't': return ucg::text(rest, "toml", "layer");
    case 's': return ucg::set(name, value);
    case 'f': return {ucg::layer::source::arguments, "fuzz", {}, {}, split(rest, "\n"), false};
    case 'e':
      // A `_FILE` variable may name only a file of this run.
      setenv(("FUZZ_" + name).c_str(),
             name.ends_with("_FILE") ? (folder() / "secret").c_str() : value.c_str(), 1);
      return ucg::environment("FUZZ_");
    default: return ucg::text(rest, "yaml", "layer");
  }
}

/// A sample of what service.ucg promises.
bool is_sound(const app::Service& service) {
  const app::Db& db = service.db;
  return db.pool_size >= 1 && db.pool_size <= 64 && db.idle <= db.pool_size && db.slots == 8 &&
         service.workers > 1 && !service.listeners.empty() && service.ratio >= 0 && service.ratio <= 1 &&
         std::all_of(service.listeners.begin(), service.listeners.end(),
                     [](const app::Listener& each) {
                       return each.tls ? each.tls->mode == app::Tls::Mode::a : each.port != 443;
                     }) &&
         std::all_of(service.limits.begin(), service.limits.end(),
                     [&](const auto& each) { return service.limits.find(each.key) == &each.value; });
}

void require_clear_answer(const ucg::loading::outcome& result) {
  const bool is_help = !result && result.exit_code() == 0 && result.message().starts_with("Usage: ");
  if (!is_help && static_cast<bool>(result) != result.errors().empty()) std::abort();
  for (const ucg::problem& each : result.errors()) {
    // That is the place of what has none, such as the library's own failure.
    if (each.place == "ucg") std::abort();
  }
}

void load_service(const std::vector<ucg::layer>& layers) {
  static const auto defaults = ucg::load<app::service>();
  const auto result = ucg::load<app::service>(layers);
  require_clear_answer(result);
  if (!result) return;
  if (!is_sound(*result) || result.describe().empty() || ucg::to_string(*result).empty()) std::abort();
  if (result.changes_from(defaults).empty() && *result != *defaults) std::abort();
}

void update_server(const std::vector<ucg::layer>& layers) {
  static const auto first = ucg::load<deployed::server>();
  const auto result = ucg::update(first, layers);
  require_clear_answer(result);
  if (!result) return;
  if (result->workers != first->workers || result->listeners.size() != 1 || !result->tls) std::abort();
  const auto again = ucg::reload(result, ucg::text(result.text("yaml"), "yaml"));
  // Any str may hold a secret, and is left out then.
  if (!result->db.password && result->tokens.empty() && (!again || *again != *result)) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::vector<ucg::layer> layers;
  const std::vector<std::string> parts = split({reinterpret_cast<const char*>(data), size}, "\n---\n");
  std::transform(parts.begin(), parts.end(), std::back_inserter(layers), layer_from);
  // `--config` could otherwise name any file of the machine.
  std::erase_if(layers, [&](const ucg::layer& each) {
    return each.from == ucg::layer::source::file_flag && std::find(data, data + size, '/') != data + size;
  });
  load_service(layers);
  update_server(layers);
  for (const std::string& part : parts) {
    if (part[0] == 'e') unsetenv(("FUZZ_" + part.substr(1, part.find('=') - 1)).c_str());
  }
  std::filesystem::remove_all(folder());
  return 0;
}
