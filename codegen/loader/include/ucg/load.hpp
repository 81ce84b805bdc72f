#pragma once

// Overrides at run time, held to the constraints that the compiled values were held to.
// It needs a header that is generated with LOADER, and the library ucg::loader.
//
//   const auto settings = ucg::load<app::service>(ucg::file("site.yaml"), ucg::arguments(argc, argv));
//   std::cerr << settings.message();
//   if (!settings) return settings.exit_code();
//   serve(*settings);

#include "fill.hpp"
#include "layers.hpp"
#include "outcome.hpp"

namespace ucg {

/// A value with all that its views point to, or else why there is none. It never changes, copies share
/// the value, and any number of threads may read it. outcome.hpp has its other members.
template <class T>
class UCG_LAYOUT loaded : public loading::outcome {
 public:
  using outcome::outcome;

  /// Only if there is a value.
  const T& operator*() const noexcept { return *operator->(); }
  const T* operator->() const noexcept { return static_cast<const T*>(value()); }

  /// The path of each setting that differs. With no value here, none does; with none in `older`, all do.
  std::vector<std::string> changes_from(const loaded& older) const noexcept {
    return paths_changed_from(older);
  }
};

namespace loading {

inline layer_run run_of(const layer& one) noexcept { return {&one, 1}; }
inline layer_run run_of(const std::vector<layer>& several) noexcept {
  return {several.data(), several.size()};
}

template <class T, class Start, class... Layers>
UCG_HIDDEN loaded<T> load_from(const Layers&... layers) noexcept {
  if constexpr (std::is_same_v<Start, no_start_>) {
    // The caller has said why this does not compile.
    return {};
  } else {
    const ucg_request request{UCG_VERSION, Start::program_(), Start::index_, filler::make<T>, nullptr,
                              0,           nullptr,           false};
    return loaded<T>(request, nullptr, {run_of(layers)...});
  }
}

// Here, a program's own function of one of these names does not have them for rivals.
namespace again {

/// A new load from the start that `older` had. Changing a `startup_only` setting is an error.
template <class T, class... Layers>
[[nodiscard]] loaded<T> reload(const loaded<T>& older, const Layers&... layers) noexcept {
  return loaded<T>({UCG_VERSION, nullptr, 0, nullptr, nullptr, 0, nullptr, false}, &older,
                   {run_of(layers)...});
}

/// The same, but on top of what `older` was given, which is not read again. All of it applies, or none.
template <class T, class... Layers>
[[nodiscard]] loaded<T> update(const loaded<T>& older, const Layers&... layers) noexcept {
  return loaded<T>({UCG_VERSION, nullptr, 0, nullptr, nullptr, 0, nullptr, true}, &older,
                   {run_of(layers)...});
}

}  // namespace again
}  // namespace loading

using namespace loading::again;  // NOLINT(google-build-using-namespace)

/// Starts from a generated constant. Each argument is a layer, or a std::vector of them.
template <const auto& Constant, class... Layers>
[[nodiscard]] UCG_HIDDEN auto load(const Layers&... layers) noexcept {
  using start = typename loading::constant_start_<&Constant>::type_;
  static_assert(!std::is_same_v<start, loading::no_start_>,
                "ucg::load<constant> needs a tuple that has a named constraint, as in `let app = App{...};`, "
                "from a header that is generated with LOADER (in Bazel, loader = True)");
  return loading::load_from<std::remove_cv_t<std::remove_reference_t<decltype(Constant)>>, start>(layers...);
}

/// Starts from the defaults of a constraint. Headers with different defaults may share the type, and `Start`
/// keeps a linker from taking one's code for the other's.
template <class T, class Start = typename loading::type_start_<T>::type_, class... Layers>
[[nodiscard]] UCG_HIDDEN loaded<T> load(const Layers&... layers) noexcept {
  static_assert(!std::is_same_v<Start, loading::no_start_>,
                "ucg::load<Type> needs the type of a named constraint on a tuple, "
                "from a header that is generated with LOADER (in Bazel, loader = True)");
  static_assert(!loading::has_several_constraints_<T>,
                "ucg::load<Type> cannot tell which constraint is meant, because several have this C++ type; "
                "start from a constant instead");
  return loading::load_from<T, Start>(layers...);
}

}  // namespace ucg
