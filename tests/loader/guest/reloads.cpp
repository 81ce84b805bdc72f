// Usage: reloads THREADS LOADS
// Threads with small stacks load and swap a shared value, which the others are reading, while its file is
// replaced. It fails if a value is ever half of one file and half of another, or if the process has grown.

#include <pthread.h>

#include <atomic>
#include <cstdio>
#include <fstream>
#include <mutex>
#include <service.ucg.hpp>
#include <ucg/load.hpp>

namespace {

std::mutex mutex;
ucg::loaded<app::Service> current;
std::atomic<int> loads_left;
std::atomic<int> accepted;

void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "%s\n", what);
  std::abort();
}

void replace_file(int turn) {
  const std::string count = std::to_string(turn % 60 + 2);
  const std::string staged = "site." + std::to_string(turn);
  const std::array<std::string, 4> ends = {"", "", "level: loud\n", "tree: " + std::string(5000, '[')};
  std::ofstream(staged) << "workers: " << count << "\nstage: s" << count
                        << "\ndb: {name: a_b, password: hunter2}\n"
                        << ends[static_cast<std::size_t>(turn) % ends.size()];
  require(std::rename(staged.c_str(), "site.yaml") == 0, "cannot rename");
}

void* reload(void* /*unused*/) {
  for (int turn = 0; (turn = loads_left--) > 0;) {
    replace_file(turn);
    const auto next = ucg::load<app::service>(ucg::file("site.yaml"), ucg::environment("ORDERS_"));
    require(static_cast<bool>(next) == next.errors().empty(), "a value with errors, or neither");
    std::unique_lock lock(mutex);
    const auto older = current;
    if (next) current = next;
    lock.unlock();
    accepted += next ? 1 : 0;
    if (!older) continue;
    require(older->stage == "s" + std::to_string(older->workers), "a mixed value");
    require(older.origin("stage") == "site.yaml:2" && !older.describe().empty(), "a wrong origin");
    require(!next || next.changes_from(older).empty() == (*next == *older), "wrong changes");
  }
  return nullptr;
}

std::size_t count_mappings() {
  std::ifstream maps("/proc/self/maps");
  std::size_t count = 0;
  for (std::string line; std::getline(maps, line);) ++count;
  return count;
}

void run(int threads, int loads) {
  loads_left = loads;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{256} << 10U);
  std::vector<pthread_t> started(static_cast<std::size_t>(threads));
  for (pthread_t& thread : started)
    require(pthread_create(&thread, &attributes, reload, nullptr) == 0, "no thread");
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace

int main(int /*argc*/, char** argv) {
  run(std::stoi(argv[1]), 40);
  const std::size_t mappings = count_mappings();
  run(std::stoi(argv[1]), std::stoi(argv[2]));
  require(count_mappings() < mappings + 100, "mappings are kept");
  require(accepted > std::stoi(argv[2]) / 8, "too few loads gave a value");
  current = {};
  std::puts("done");
}
