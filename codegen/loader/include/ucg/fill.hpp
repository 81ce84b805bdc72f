#pragma once

// Moves a checked value into a generated struct. Nothing here checks or converts.

#include <array>
#include <chrono>
#include <new>
#include <optional>
#include <type_traits>
#include <variant>

#include "outcome.hpp"

namespace ucg {

// A generated header defines those that it uses.
inline namespace v1 {
template <class T_>
struct list;
template <class T_>
struct entry;
template <class T_>
struct dict;
template <class T_>
struct ptr;
template <class T_>
struct struct_traits;
template <class T_>
struct enum_traits;
}  // namespace v1

namespace loading {

class filler {
 public:
  explicit filler(reader& in) : in_(in) {}

  template <class T>
  static const void* make(reader& in) {
    return filler(in).make_each<T>(1);
  }

  /// For ucg::for_each_field(). Inlined, a struct with thousands of fields would take minutes to compile.
  template <class T>
#ifdef __GNUC__
  [[gnu::noinline]]
#endif
  void
  operator()(std::string_view /*name*/, T& field) {
    ++fields_;
    fill(field);
  }

 private:
  using sort = reader::sort;

  template <class T>
  T* make_each(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    auto* const items = static_cast<T*>(in_.allocate(count, sizeof(T)));
    for (std::size_t i = 0; items != nullptr && i < count; ++i) fill(*new (items + i) T());
    return items;
  }

  template <class T>
  void fill(T& to) {
    if constexpr (std::is_null_pointer_v<T>) {
      in_.take(sort::null);
    } else if constexpr (std::is_same_v<T, bool>) {
      to = in_.take(sort::boolean) != 0;
    } else if constexpr (std::is_integral_v<T>) {
      to = static_cast<T>(in_.take(sort::integer));
    } else if constexpr (std::is_floating_point_v<T>) {
      to = static_cast<T>(in_.take_floating());
    } else if constexpr (std::is_same_v<T, std::string_view>) {
      to = in_.take_text();
    } else if constexpr (std::is_enum_v<T>) {
      to = enum_traits<T>::all[in_.take_index(sort::word, std::size(enum_traits<T>::all))];
    } else {
      fill_parts(to);
    }
  }

  template <class T>
  auto fill_parts(T& to) -> decltype(struct_traits<T>::visit(to, *this)) {
    const std::uint64_t count = in_.take(sort::record);
    filler members(in_);
    struct_traits<T>::visit(to, members);
    in_.require(members.fields_ == count);
  }

  // A type that contains itself may be derived from one of these.
  template <class Count, class Period>
  void fill_parts(std::chrono::duration<Count, Period>& to) {
    to = std::chrono::duration<Count, Period>(static_cast<Count>(in_.take(sort::integer)));
  }

  template <class T>
  void fill_parts(std::optional<T>& to) {
    to = std::optional<T>();
    if (!in_.take_null()) fill(to.emplace());
  }

  template <class T>
  void fill_parts(ptr<T>& to) {
    to.target_ = in_.take_null() ? nullptr : make_each<T>(1);
  }

  template <class T>
  void fill_parts(list<T>& to) {
    const auto count = static_cast<std::size_t>(in_.take(sort::items));
    to = {make_each<T>(count), count};
  }

  template <class T, std::size_t Count>
  void fill_parts(std::array<T, Count>& to) {
    in_.require(in_.take(sort::items) == Count);
    for (T& item : to) fill(item);
  }

  template <class T>
  void fill_parts(entry<T>& to) {
    fill(to.key);
    fill(to.value);
  }

  template <class T>
  void fill_parts(dict<T>& to) {
    const auto count = static_cast<std::size_t>(in_.take(sort::items));
    const std::uint32_t* const order = in_.take_order();
    to = {make_each<entry<T>>(count), order, count};
  }

  template <class... Arms>
  void fill_parts(std::variant<Arms...>& to) {
    using fill_arm = void (*)(filler&, std::variant<Arms...>&);
    static constexpr std::array<fill_arm, sizeof...(Arms)> by_arm = {&fill_as<Arms, Arms...>...};
    by_arm[in_.take_index(sort::arm, by_arm.size())](*this, to);
  }

  template <class Arm, class... Arms>
  static void fill_as(filler& self, std::variant<Arms...>& to) {
    self.fill(to.template emplace<Arm>());
  }

  reader& in_;
  std::uint64_t fields_ = 0;
};

}  // namespace loading
}  // namespace ucg
