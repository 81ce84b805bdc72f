#pragma once

// Moves a checked value into a generated struct. Nothing here checks or converts.

#include <array>
#include <chrono>
#include <cstring>
#include <new>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>

#include "boundary.hpp"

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

/// Takes the cells one by one. Where the next is of another sort than the struct has, it takes zero, and the
/// load fails.
class UCG_HIDDEN filler {
 public:
  explicit filler(ucg_cells& cells) : cells_(cells) {}

  template <class T>
  static const void* make(ucg_cells* cells) noexcept {
    return filler(*cells).make_each<T>(1);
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
  using sort = ucg_sort;

  void require(bool holds) { cells_.disagrees = cells_.disagrees || !holds; }

  ucg_cell take(sort wanted) {
    require(cells_.next != cells_.end && cells_.next->sort == wanted);
    return cells_.disagrees ? ucg_cell{wanted, 0, nullptr} : *cells_.next++;
  }

  bool take_if_null() {
    const bool is_null = cells_.disagrees || (cells_.next != cells_.end && cells_.next->sort == sort::null);
    if (is_null) take(sort::null);
    return is_null;
  }

  std::size_t take_count(sort wanted) { return static_cast<std::size_t>(take(wanted).bits); }

  std::size_t take_index(sort wanted, std::size_t end) {
    const std::size_t index = take_count(wanted);
    require(index < end);
    return index < end ? index : 0;
  }

  template <class T>
  T* make_each(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    auto* const items = static_cast<T*>(cells_.allocate(&cells_, count, sizeof(T)));
    for (std::size_t i = 0; items != nullptr && i < count; ++i) fill(*new (items + i) T());
    return items;
  }

  template <class T>
  void fill(T& to) {
    if constexpr (std::is_null_pointer_v<T>) {
      take(sort::null);
    } else if constexpr (std::is_same_v<T, bool>) {
      to = take(sort::boolean).bits != 0;
    } else if constexpr (std::is_integral_v<T>) {
      to = static_cast<T>(take(sort::integer).bits);
    } else if constexpr (std::is_floating_point_v<T>) {
      const std::uint64_t bits = take(sort::floating).bits;
      double number = 0;
      std::memcpy(&number, &bits, sizeof number);
      to = static_cast<T>(number);
    } else if constexpr (std::is_same_v<T, std::string_view>) {
      const ucg_cell cell = take(sort::text);
      to = {static_cast<const char*>(cell.address), static_cast<std::size_t>(cell.bits)};
    } else if constexpr (std::is_enum_v<T>) {
      to = enum_traits<T>::all[take_index(sort::word, std::size(enum_traits<T>::all))];
    } else {
      fill_parts(to);
    }
  }

  template <class T>
  auto fill_parts(T& to) -> decltype(struct_traits<T>::visit(to, *this)) {
    const std::uint64_t count = take(sort::record).bits;
    filler members(cells_);
    struct_traits<T>::visit(to, members);
    require(members.fields_ == count);
  }

  // A type that contains itself may be derived from one of these.
  template <class Count, class Period>
  void fill_parts(std::chrono::duration<Count, Period>& to) {
    to = std::chrono::duration<Count, Period>(static_cast<Count>(take(sort::integer).bits));
  }

  template <class T>
  void fill_parts(std::optional<T>& to) {
    to.reset();
    if (!take_if_null()) fill(to.emplace());
  }

  template <class T>
  void fill_parts(ptr<T>& to) {
    to.target_ = take_if_null() ? nullptr : make_each<T>(1);
  }

  template <class T>
  void fill_parts(list<T>& to) {
    const auto count = take_count(sort::items);
    to = {make_each<T>(count), count};
  }

  template <class T, std::size_t Count>
  void fill_parts(std::array<T, Count>& to) {
    require(take(sort::items).bits == Count);
    for (T& item : to) fill(item);
  }

  template <class T>
  void fill_parts(entry<T>& to) {
    fill(to.key);
    fill(to.value);
  }

  template <class T>
  void fill_parts(dict<T>& to) {
    const auto count = take_count(sort::items);
    const auto* const order = static_cast<const std::uint32_t*>(take(sort::order).address);
    to = {make_each<entry<T>>(count), order, count};
  }

  template <class... Arms>
  void fill_parts(std::variant<Arms...>& to) {
    using fill_arm = void (*)(filler&, std::variant<Arms...>&);
    static constexpr std::array<fill_arm, sizeof...(Arms)> by_arm = {&fill_as<Arms, Arms...>...};
    by_arm[take_index(sort::arm, by_arm.size())](*this, to);
  }

  template <class Arm, class... Arms>
  static void fill_as(filler& self, std::variant<Arms...>& to) {
    self.fill(to.template emplace<Arm>());
  }

  ucg_cells& cells_;
  std::uint64_t fields_ = 0;
};

}  // namespace loading
}  // namespace ucg
