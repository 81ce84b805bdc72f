// The order service, as far as reading its settings. The build makes one program for each stage.

#include <iostream>

#ifdef SERVICE_PROD
#include "prod.ucg.hpp"
#else
#include "dev.ucg.hpp"
#endif

// The settings are constants, so the compiler can check what the code relies on.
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

int main() { print(config::service); }
