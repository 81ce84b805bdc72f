// The order service, as far as reading its settings. The build makes one program for each stage.

#include <csignal>
#include <iostream>
#include <thread>
#include <ucg/load.hpp>

#ifdef SERVICE_PROD
#include "prod.ucg.hpp"
#else
#include "dev.ucg.hpp"
#endif

// The defaults are constants, so the compiler can check what the code relies on.
static_assert(!config::service.listeners.empty(), "the service needs somewhere to listen");

namespace {

using Settings = ucg::loaded<schema::Service>;

volatile std::sig_atomic_t is_asked_to_reload = 0;

// Both stages share the types of schema.ucg.
void print(const schema::Service& service) {
  std::cout << "orders (" << service.stage << "), logging at " << to_string(service.log_level) << '\n';
  for (const schema::Listener& listener : service.listeners) {
    std::cout << "  listens on " << (listener.certificate ? "https" : "http") << "://" << listener.host << ':'
              << listener.port << '\n';
  }
  const schema::Database& db = service.db;
  std::cout << "  database " << db.name << " at " << db.host << ':' << db.port << ", " << int{db.pool_size}
            << " connections\n"
            << "  requests time out after " << service.request_timeout.count() << " ms\n";
}

void print_changes(const Settings& now, const Settings& before) {
  for (const std::string& path : now.changes_from(before))
    std::cout << "  " << path << " is from " << now.origin(path) << '\n';
  std::cout.flush();
}

// A reload that fails leaves the service with the settings that it had.
[[noreturn]] void serve(Settings settings, const std::vector<ucg::layer>& layers) {
  for (;; std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
    if (is_asked_to_reload == 0) continue;
    is_asked_to_reload = 0;
    const Settings next = ucg::reload(settings, layers);
    std::cerr << next.message();
    std::cout << (next ? "reloaded\n" : "not reloaded\n");
    print_changes(next, settings);
    if (next) settings = next;
  }
}

}  // namespace

// Each layer overrides those above it. Try --help, or --serve and then `kill -HUP`.
int main(int argc, char** argv) {
#ifdef SIGHUP
  std::signal(SIGHUP, [](int /*number*/) { is_asked_to_reload = 1; });
#endif
  const std::vector<ucg::layer> layers = {
      ucg::file_flag("-c,--config", "orders.yaml"),
      ucg::directory("conf.d"),
      ucg::secrets("secrets"),
      ucg::environment("ORDERS_"),
      ucg::arguments(argc, argv),
  };
  const Settings settings = ucg::load<config::service>(layers);
  std::cerr << settings.message();
  if (!settings) return settings.exit_code();

  print(*settings);
  print_changes(settings, ucg::load<config::service>());
  if (settings->serve) serve(settings, layers);
}
