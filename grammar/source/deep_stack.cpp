#include "grammar/source/deep_stack.hpp"

#include <pthread.h>

#include <cstdint>
#include <exception>
#include <new>

namespace ucg {
namespace {

constexpr std::uintptr_t stack_size = std::uintptr_t{256} << 20U;
// Room for one walk of the deepest value, or one parse of the deepest source, with sanitizers on.
constexpr std::uintptr_t reserve = std::uintptr_t{96} << 20U;

thread_local std::uintptr_t lowest_safe_address = 0;

std::uintptr_t current_address() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

struct Job {
  const std::function<void()>* work;
  std::exception_ptr thrown;
};

void* run_job(void* argument) {
  auto& job = *static_cast<Job*>(argument);
  lowest_safe_address = current_address() - (stack_size - reserve);
  try {
    (*job.work)();
  } catch (...) {
    job.thrown = std::current_exception();
  }
  return nullptr;
}

}  // namespace

void run_on_deep_stack(const std::function<void()>& work) {
  if (lowest_safe_address != 0) return work();
  Job job{&work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, run_job, &job);
  pthread_attr_destroy(&attributes);
  if (status != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (job.thrown) std::rethrow_exception(job.thrown);
}

bool stack_is_nearly_full() { return current_address() < lowest_safe_address; }

}  // namespace ucg
