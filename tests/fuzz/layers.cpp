// The input is layers, with a line `---` between them. The first byte of each says which kind it is.

#include <algorithm>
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

ucg::layer layer_from(const std::string& part) {
  const std::string rest = part.empty() ? "" : part.substr(1);
  const std::size_t equals = std::min(rest.find('='), rest.size());
  switch (part[0]) {
    case 'j': return ucg::text(rest, "json", "layer");
    case 't': return ucg::text(rest, "toml", "layer");
    case 's': return ucg::set(rest.substr(0, equals), rest.substr(std::min(equals + 1, rest.size())));
    case 'f': return {ucg::layer::source::arguments, "fuzz", {}, {}, split(rest, "\n"), false};
    case 'e':
      setenv(("FUZZ_" + rest.substr(0, equals)).c_str(), rest.c_str() + std::min(equals + 1, rest.size()), 1);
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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto defaults = ucg::load<app::service>();
  std::vector<ucg::layer> layers;
  const std::vector<std::string> parts = split({reinterpret_cast<const char*>(data), size}, "\n---\n");
  std::transform(parts.begin(), parts.end(), std::back_inserter(layers), layer_from);
  const auto result = ucg::load<app::service>(layers);
  for (const std::string& part : parts) {
    if (part[0] == 'e') unsetenv(("FUZZ_" + part.substr(1, part.find('=') - 1)).c_str());
  }

  const bool is_help = !result && result.exit_code() == 0 && result.message().find("Usage: ") == 0;
  if (!is_help && static_cast<bool>(result) != result.errors().empty()) std::abort();
  for (const ucg::problem& each : result.errors()) {
    // That is the place of what has none, such as the library's own failure.
    if (each.place == "ucg") std::abort();
  }
  if (!result) return 0;
  if (!is_sound(*result) || result.describe().empty() || ucg::to_string(*result).empty()) std::abort();
  if (result.changes_from(defaults).empty() && *result != *defaults) std::abort();
  return 0;
}
