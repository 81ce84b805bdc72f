// Uses each function and member of the loader's API.

#include <iostream>
#include <ucg/load.hpp>

#include "service.ucg.hpp"

int main(int argc, char** argv) {
  const std::vector<ucg::layer> files = {ucg::file("site.yaml"), ucg::file("site.json"),
                                         ucg::optional_file("site.toml"), ucg::optional_file("none.yaml")};
  const ucg::loaded<app::Service> settings =
      ucg::load<app::service>(files, ucg::text("level: debug", "yaml", "inline"), ucg::environment("ORDERS_"),
                              ucg::arguments(argc, argv, ucg::unknown_flags::keep), ucg::set("ratio", "0.25"));
  for (const ucg::problem& each : settings.errors()) std::cout << "error " << each.path << " at " << each.place << '\n';
  for (const ucg::problem& each : settings.warnings())
    std::cout << "warning " << each.path << " at " << each.place << ": " << each.text << '\n';
  if (!settings) return settings.message().empty() ? 99 : settings.exit_code();

  std::cout << settings.describe() << settings->db.host << ' ' << (*settings).timeout.count() << ' '
            << settings.origin("listeners[0].port") << ' ' << settings.origin("limits.a-b") << '\n';
  for (const std::string& word : settings.remaining()) std::cout << "remaining " << word << '\n';
  for (const std::string& path : settings.changes_from(ucg::load<app::service>()))
    std::cout << "changed " << path << '\n';
  std::cout << ucg::load<app::Retry>(ucg::set("count", "9"))->wait.count() << '\n';
}
