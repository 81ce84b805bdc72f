// The words that C++ has already taken. Adding one renames it in users' code, so these lists are fixed.

#include <algorithm>
#include <unordered_set>

#include "codegen/cpp/identifiers.hpp"
#include "grammar/base/unicode.hpp"

namespace ucg::cpp {
namespace {

constexpr std::string_view keywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t "
    "char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr "
    "constinit continue contract_assert decltype default delete do double dynamic_cast else enum explicit "
    "export extern false float for friend goto if inline int long mutable namespace new noexcept not "
    "not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires return "
    "short signed sizeof static static_assert static_cast struct switch template this thread_local throw "
    "true try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor "
    "xor_eq ";

constexpr std::string_view macros =
    "linux unix i386 sun sparc mips errno stdin stdout stderr math_errhandling st_atime st_ctime st_mtime "
    "sa_handler sa_sigaction s6_addr h_addr h_errno d_fileno sched_priority EOF WEOF NULL DEBUG NDEBUG "
    "ERROR TRUE FALSE IN OUT OPTIONAL DELETE IGNORE INFINITE NO_ERROR ABSOLUTE RELATIVE TRANSPARENT "
    "OPAQUE STRICT CONST VOID CALLBACK NEAR FAR WIN32 UNICODE DOMAIN OVERFLOW UNDERFLOW BUFSIZ "
    "FILENAME_MAX FOPEN_MAX TMP_MAX L_tmpnam SEEK_SET SEEK_CUR SEEK_END EXIT_SUCCESS EXIT_FAILURE "
    "RAND_MAX MB_CUR_MAX MB_LEN_MAX CLOCKS_PER_SEC TIME_UTC INFINITY NAN HUGE_VAL MAXFLOAT M_PI M_E "
    "CHAR_BIT PATH_MAX NAME_MAX PIPE_BUF PAGE_SIZE HOST_NAME_MAX LINE_MAX BIG_ENDIAN LITTLE_ENDIAN "
    "PDP_ENDIAN BYTE_ORDER FD_SETSIZE NFDBITS WNOHANG WUNTRACED WSTOPPED WEXITED WCONTINUED WNOWAIT "
    "LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES LC_MONETARY LC_NUMERIC LC_TIME CLOCK_MONOTONIC CLOCK_REALTIME "
    "SIGABRT SIGALRM SIGBUS SIGCHLD SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGKILL SIGPIPE SIGQUIT SIGSEGV "
    "SIGSTOP SIGTERM SIGTRAP SIGTSTP SIGUSR1 SIGUSR2 SIGWINCH SIG_DFL SIG_ERR SIG_IGN LOG_EMERG LOG_ALERT "
    "LOG_CRIT LOG_ERR LOG_WARNING LOG_NOTICE LOG_INFO LOG_DEBUG AF_INET AF_INET6 AF_UNIX SOCK_STREAM "
    "SOCK_DGRAM ";

constexpr std::string_view error_numbers =
    "E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN EALREADY EBADE EBADF EBADFD EBADMSG "
    "EBADR EBADRQC EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM ECONNABORTED ECONNREFUSED "
    "ECONNRESET EDEADLK EDEADLOCK EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN "
    "EHOSTUNREACH EHWPOISON EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR EISNAM EKEYEXPIRED "
    "EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST ELIBACC ELIBBAD ELIBEXEC ELIBMAX ELIBSCN "
    "ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET "
    "ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK "
    "ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR ENOSTR ENOSYS ENOTBLK ENOTCONN "
    "ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENOTUNIQ ENXIO EOPNOTSUPP "
    "EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG "
    "EREMOTE EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE "
    "ESTRPIPE ETIME ETIMEDOUT ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL ";

constexpr std::string_view limit_prefixes =
    "CHAR SCHAR UCHAR SHRT USHRT INT UINT LONG ULONG LLONG ULLONG SIZE SSIZE PTRDIFF WCHAR WINT INTPTR "
    "UINTPTR INTMAX UINTMAX SIG_ATOMIC FLT DBL LDBL INT8 INT16 INT32 INT64 INT_LEAST8 INT_LEAST16 "
    "INT_LEAST32 INT_LEAST64 INT_FAST8 INT_FAST16 INT_FAST32 INT_FAST64 UINT8 UINT16 UINT32 UINT64 "
    "UINT_LEAST8 UINT_LEAST16 UINT_LEAST32 UINT_LEAST64 UINT_FAST8 UINT_FAST16 UINT_FAST32 UINT_FAST64 ";

// The next three are only for macros, and rename nothing.
constexpr std::string_view words_of_c =
    "restrict typeof_unqual _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Countof _Decimal128 _Decimal32 "
    "_Decimal64 _Generic _Imaginary _Noreturn _Pragma _Static_assert _Thread_local defined ";

constexpr std::string_view words_of_compilers =
    "__ASSEMBLER__ __COUNTER__ __DATE__ __FILE__ __LINE__ __STDC__ __STDC_HOSTED__ __STDC_VERSION__ __TIME__ "
    "__VA_ARGS__ __VA_OPT__ __asm __asm__ __attribute __attribute__ __cplusplus __declspec __extension__ "
    "__func__ __has_attribute __has_builtin __has_c_attribute __has_cpp_attribute __has_embed __has_include "
    "__inline __inline__ __int128 __restrict __restrict__ __thread __typeof __typeof__ __volatile__ ";

/// Headers read these, and a project defines them.
constexpr std::string_view switches = "DEBUG NDEBUG STRICT UNICODE WIN32 ";

std::unordered_set<std::string_view> split(std::initializer_list<std::string_view> lists) {
  std::unordered_set<std::string_view> words;
  for (std::string_view list : lists) {
    for (; !list.empty(); list.remove_prefix(list.find(' ') + 1))
      words.insert(list.substr(0, list.find(' ')));
  }
  return words;
}

}  // namespace

bool is_taken_by_cpp(std::string_view name) {
  static const auto words = split({keywords, macros, error_numbers});
  static const auto limits = split({limit_prefixes});
  const bool is_limit = name.ends_with("_MAX") || name.ends_with("_MIN") || name.ends_with("_WIDTH");
  return words.contains(name) || (is_limit && limits.contains(name.substr(0, name.rfind('_'))));
}

bool can_be_macro(std::string_view name) {
  static const auto refused = split({words_of_c, words_of_compilers});
  static const auto allowed = split({switches});
  return !name.empty() && !is_digit(name[0]) && !refused.contains(name) &&
         (allowed.contains(name) || !is_taken_by_cpp(name));
}

}  // namespace ucg::cpp
