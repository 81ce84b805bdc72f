#include "grammar/platform/deep_stack.hpp"

#ifdef _WIN32
#include "grammar/platform/windows.hpp"
#else
#include <pthread.h>
#include <sys/mman.h>

#include <csignal>
#endif

#include <cstdint>
#include <exception>
#include <new>

#ifdef __GLIBC__
#include <ucontext.h>

// Null unless the program, which need not be ours, has that sanitizer.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::weak, gnu::visibility("default")]] void __asan_init();
extern "C" [[gnu::weak, gnu::visibility("default")]] void __tsan_init();
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
#endif

namespace ucg {
namespace {

// Linux would align a whole number of huge pages, which takes new page tables for each run.
constexpr std::uintptr_t stack_size = (std::uintptr_t{256} << 20U) + (std::uintptr_t{64} << 10U);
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

#ifdef _WIN32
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
/// Null if there is no room.
void* map_stack() {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS;
#ifdef __linux__
  flags |= MAP_NORESERVE | MAP_STACK;
#endif
  void* const stack = mmap(nullptr, stack_size, PROT_NONE, flags, -1, 0);
  if (stack == MAP_FAILED) return nullptr;
  // After mlockall(), all of it would otherwise be brought into memory.
  munlock(stack, stack_size);
  constexpr std::uintptr_t guard_size = std::uintptr_t{1} << 20U;
  if (mprotect(static_cast<char*>(stack) + guard_size, stack_size - guard_size, PROT_READ | PROT_WRITE) == 0)
    return stack;
  munmap(stack, stack_size);
  return nullptr;
}

bool run_in_thread(Job& job, void* stack) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, stack_size);
  const auto start = [](void* argument) -> void* {
    static_cast<Job*>(argument)->run();
    return nullptr;
  };
  // Signals are for the program's own threads.
  sigset_t blocked;
  sigset_t usual;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &usual);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, start, &job);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  pthread_attr_destroy(&attributes);
  return status == 0 && pthread_join(thread, nullptr) == 0;
}

bool run_on(Job& job, void* stack) {
#ifdef __GLIBC__
  // Switching stacks costs a fraction of what a thread does, but those two cannot follow it.
  if (__asan_init == nullptr && __tsan_init == nullptr) {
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
    return swapcontext(&caller, &callee) == 0;
  }
#endif
  return run_in_thread(job, stack);
}

bool run_elsewhere(Job& job) {
  void* const stack = map_stack();
  if (stack == nullptr) return false;
  // A thread that is cancelled could not unwind from one stack to the other.
  int cancelling = 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
  const bool ran = run_on(job, stack);
  pthread_setcancelstate(cancelling, nullptr);
  munmap(stack, stack_size);
  return ran;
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
