#include "grammar/platform/deep_stack.hpp"

#ifdef _WIN32
#include "grammar/platform/windows.hpp"
#else
#include <pthread.h>
#include <sys/mman.h>

#include <csignal>
#endif

#include <cfenv>
#include <cstdint>
#include <cstdlib>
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

struct StackPlan {
  std::uintptr_t size;
  /// What is left when it counts as nearly full.
  std::uintptr_t reserve;
};

// Linux would align a whole number of huge pages, which takes new page tables for each run. The reserve is
// room for one walk of the deepest value, or one parse of the deepest source, with sanitizers on.
constexpr StackPlan deep = {(std::uintptr_t{256} << 20U) + (std::uintptr_t{64} << 10U),
                            std::uintptr_t{96} << 20U};
constexpr StackPlan small = {std::uintptr_t{512} << 10U, std::uintptr_t{384} << 10U};

/// No std::exception, so that nothing on the way takes it for a failure.
struct OutgrewSmallStack {};

thread_local std::uintptr_t lowest_safe_address = 0;
thread_local bool is_on_small_stack = false;

/// Code with a sanitizer has far larger frames, and the sanitizer cannot follow a switch of stacks.
bool has_sanitizer() {
#ifdef __GLIBC__
  return __asan_init != nullptr || __tsan_init != nullptr;
#else
  return false;
#endif
}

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
  const StackPlan& plan;
  std::exception_ptr thrown = nullptr;
  bool has_outgrown = false;

  void run() {
    std::fenv_t callers;
    std::fegetenv(&callers);
    std::fesetenv(FE_DFL_ENV);
    lowest_safe_address = current_address() - (plan.size - plan.reserve);
    is_on_small_stack = &plan == &small;
    try {
      work();
    } catch (const OutgrewSmallStack&) {
      has_outgrown = true;
    } catch (const std::bad_alloc&) {
      // Under a limit on locked memory, the small stack may have taken what was left. The deep one takes
      // none.
      has_outgrown = is_on_small_stack;
      thrown = std::current_exception();
    } catch (...) {
      thrown = std::current_exception();
    }
    lowest_safe_address = 0;
    is_on_small_stack = false;
    std::fesetenv(&callers);
  }
};

#ifdef _WIN32
DWORD WINAPI run_job(void* job) {
  static_cast<Job*>(job)->run();
  return 0;
}

bool run_elsewhere(Job& job) {
  HANDLE thread =
      CreateThread(nullptr, job.plan.size, run_job, &job, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  return thread != nullptr && WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0 &&
         CloseHandle(thread) != 0;
}

#else
/// Null if there is no room.
void* map_stack(std::size_t size) {
  constexpr std::size_t guard_size = std::size_t{64} << 10U;
#ifdef __linux__
  // After mlockall(), a mapping counts against the limit on locked memory. So this one starts small, is
  // unlocked, and only then grows.
  void* const start =
      mmap(nullptr, guard_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (start == MAP_FAILED) return nullptr;
  munlock(start, guard_size);
  void* const stack = mremap(start, guard_size, size, MREMAP_MAYMOVE);
  if (stack == MAP_FAILED) munmap(start, guard_size);
#else
  void* const stack = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
#endif
  if (stack == MAP_FAILED) return nullptr;
  if (mprotect(static_cast<char*>(stack) + guard_size, size - guard_size, PROT_READ | PROT_WRITE) == 0)
    return stack;
  munmap(stack, size);
  return nullptr;
}

bool run_in_thread(Job& job, void* stack) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, job.plan.size);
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
  // Switching stacks costs a fraction of what a thread does.
  if (!has_sanitizer()) {
    static thread_local Job* starting = nullptr;
    starting = &job;
    ucontext_t caller;
    ucontext_t callee;
    getcontext(&callee);
    callee.uc_stack = {.ss_sp = stack};
    callee.uc_stack.ss_size = job.plan.size;
    callee.uc_link = &caller;
    makecontext(
        &callee, [] { starting->run(); }, 0);
    return swapcontext(&caller, &callee) == 0;
  }
#endif
  return run_in_thread(job, stack);
}

bool run_elsewhere(Job& job) {
  // Mapping the small one would take a fifth of the time of a small load.
  const bool is_mapped = &job.plan == &deep;
  void* const stack = is_mapped ? map_stack(job.plan.size) : std::malloc(job.plan.size);
  if (stack == nullptr) return false;
  // A thread that is cancelled could not unwind from one stack to the other.
  int cancelling = 0;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
  const bool ran = run_on(job, stack);
  pthread_setcancelstate(cancelling, nullptr);
  is_mapped ? void(munmap(stack, job.plan.size)) : std::free(stack);
  return ran;
}
#endif

}  // namespace

void run_on_deep_stack(const std::function<void()>& work) {
  if (lowest_safe_address != 0) return work();
  Job job{work, deep};
  if (!run_elsewhere(job)) throw std::bad_alloc();
  if (job.thrown) std::rethrow_exception(job.thrown);
}

void run_on_fitting_stack(const std::function<void()>& work) {
  Job job{work, small};
  if (lowest_safe_address != 0 || has_sanitizer() || !run_elsewhere(job) || job.has_outgrown)
    return run_on_deep_stack(work);
  if (job.thrown) std::rethrow_exception(job.thrown);
}

bool stack_is_nearly_full() {
  if (current_address() >= lowest_safe_address) return false;
  leave_small_stack();
  return true;
}

void leave_small_stack() {
  if (is_on_small_stack) throw OutgrewSmallStack();
}

}  // namespace ucg
