// The order service, as far as reading its settings. The build makes one program for each stage.

#include <iostream>
#include <ucg/load.hpp>

#ifdef SERVICE_PROD
#include "prod.ucg.hpp"
#else
#include "dev.ucg.hpp"
#endif

// The defaults are constants, so the compiler can check what the code relies on.
static_assert(!config::service.listeners.empty(), "the service needs somewhere to listen");

namespace {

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

}  // namespace

// An operator overrides the defaults with a file, then variables, then flags. Try --help.
int main(int argc, char** argv) {
  const ucg::loaded<schema::Service> settings = ucg::load<config::service>(
      ucg::optional_file("orders.yaml"), ucg::environment("ORDERS_"), ucg::arguments(argc, argv));
  std::cerr << settings.message();
  if (!settings) return settings.exit_code();

  print(*settings);
  for (const std::string& path : settings.changes_from(ucg::load<config::service>()))
    std::cout << "  " << path << " is from " << settings.origin(path) << '\n';
}
