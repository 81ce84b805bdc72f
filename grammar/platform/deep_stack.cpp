#include "grammar/platform/deep_stack.hpp"

#ifdef _WIN32
#include "grammar/platform/windows.hpp"
#else
#include <pthread.h>
#include <sys/mman.h>
#endif

#include <cstdint>
#include <exception>
#include <new>

// Switching stacks costs a fraction of what a thread does, but AddressSanitizer cannot follow it.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UCG_ADDRESS_SANITIZER
#endif
#endif
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(UCG_ADDRESS_SANITIZER)
#define UCG_SWITCH_STACKS
#include <ucontext.h>
#endif

namespace ucg {
namespace {

constexpr std::uintptr_t stack_size = std::uintptr_t{256} << 20U;
// Room for one walk of the deepest value, or one parse of the deepest source, with sanitizers on.
constexpr std::uintptr_t stack_reserve = std::uintptr_t{96} << 20U;

thread_local std::uintptr_t lowest_safe_address = 0;

#ifdef __GNUC__
// The address of a local may lie elsewhere under AddressSanitizer.
std::uintptr_t current_address() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }
#else
std::uintptr_t current_address() {
  const volatile char local = 0;
  return reinterpret_cast<std::uintptr_t>(&local);
}
#endif

struct Job {
  const std::function<void()>& work;
  std::exception_ptr thrown;

  void run() {
    lowest_safe_address = current_address() - (stack_size - stack_reserve);
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    lowest_safe_address = 0;
  }
};

#ifdef UCG_SWITCH_STACKS

bool run_elsewhere(Job& job) {
  void* const stack = mmap(nullptr, stack_size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (stack == MAP_FAILED) return false;
  static thread_local Job* starting = nullptr;
  starting = &job;
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack = {.ss_sp = stack};
  callee.uc_stack.ss_size = stack_size;
  callee.uc_link = &caller;
  makecontext(
      &callee, [] { starting->run(); }, 0);
  swapcontext(&caller, &callee);
  munmap(stack, stack_size);
  return true;
}

#elif defined(_WIN32)

DWORD WINAPI run_job(void* job) {
  static_cast<Job*>(job)->run();
  return 0;
}

bool run_elsewhere(Job& job) {
  HANDLE thread =
      CreateThread(nullptr, stack_size, run_job, &job, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  return thread != nullptr && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 &&
         CloseHandle(thread) != 0;
}

#else

bool run_elsewhere(Job& job) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const auto start = [](void* argument) -> void* {
    static_cast<Job*>(argument)->run();
    return nullptr;
  };
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, start, &job);
  pthread_attr_destroy(&attributes);
  return status == 0 && pthread_join(thread, nullptr) == 0;
}

#endif

}  // namespace

void run_on_deep_stack(const std::function<void()>& work) {
  if (lowest_safe_address != 0) return work();
  Job job{work, nullptr};
  if (!run_elsewhere(job)) throw std::bad_alloc();
  if (job.thrown) std::rethrow_exception(job.thrown);
}

bool stack_is_nearly_full() { return current_address() < lowest_safe_address; }

}  // namespace ucg
