// What the private ucg::loader takes in place of the system's files. PrivateLoader.cmake links it first.

// Boost.JSON, from its sources: a distribution's archive of it cannot always go into a shared library.
#include <boost/json/src.hpp>
#include <cstdlib>

// libstdc++'s own version prints the type of an exception, and brings in a demangler for that.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
namespace __gnu_cxx {
void __verbose_terminate_handler() { std::abort(); }
}  // namespace __gnu_cxx
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
