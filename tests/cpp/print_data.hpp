#pragma once

// Prints any generated value as JSON, exactly, using only what the manual promises. A string is
// its bytes in hexadecimal, and a float is {"%a": text, "bytes": size}. Include it after the generated
// headers.

#include <cstdio>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>

namespace print_data {

template <class T, class = void>
inline constexpr bool is_range = false;
template <class T>
inline constexpr bool is_range<T, std::void_t<typename T::const_iterator>> = true;
template <class T, class = void>
inline constexpr bool is_dict = false;
template <class T>
inline constexpr bool is_dict<T, std::void_t<typename T::mapped_type>> = true;
template <class T, class = void>
inline constexpr bool is_nullable = false;
template <class T>
inline constexpr bool is_nullable<T, std::void_t<decltype(std::declval<T>().operator->())>> = true;
template <class T, class = void>
inline constexpr bool is_variant = false;
template <class T>
inline constexpr bool is_variant<T, std::void_t<decltype(std::declval<T>().valueless_by_exception())>> = true;

template <class T, class = void>
inline constexpr bool is_duration = false;
template <class T>
inline constexpr bool is_duration<T, std::void_t<typename T::period>> = true;

inline void print_bytes(std::string_view text) {
  std::putchar('"');
  for (const char c : text) std::printf("%02x", static_cast<unsigned>(static_cast<unsigned char>(c)));
  // Every string is followed by a NUL. If one is not, this spoils the output.
  std::printf(*(text.data() + text.size()) == '\0' ? "\"" : "!\"");
}

template <class T>
void print(const T& value);

/// Much quicker to compile than std::visit.
template <class... Arms>
void print_arm(const std::variant<Arms...>& value) {
  ((std::holds_alternative<Arms>(value) ? print(*std::get_if<Arms>(&value)) : void()), ...);
}

template <class T>
void print(const T& value) {
  const char* separator = "";
  [[maybe_unused]] const auto print_field = [&](std::string_view name, const auto& field) {
    std::printf("%s", separator);
    separator = ",";
    print_bytes(name);
    std::putchar(':');
    print(field);
  };
  if constexpr (std::is_same_v<T, std::nullptr_t>) {
    std::printf("null");
  } else if constexpr (std::is_same_v<T, bool>) {
    std::printf(value ? "true" : "false");
  } else if constexpr (std::is_integral_v<T>) {
    std::printf("%lld", static_cast<long long>(value));
  } else if constexpr (std::is_floating_point_v<T>) {
    std::printf(R"({"%%a":"%a","bytes":%zu})", static_cast<double>(value), sizeof value);
  } else if constexpr (std::is_same_v<T, std::string_view>) {
    print_bytes(value);
  } else if constexpr (std::is_enum_v<T>) {
    print_bytes(to_string(value));
  } else if constexpr (is_duration<T>) {
    print(value.count());
  } else if constexpr (is_nullable<T>) {
    value ? print(*value) : print(nullptr);
  } else if constexpr (is_variant<T>) {
    print_arm(value);
  } else if constexpr (is_dict<T>) {
    std::putchar('{');
    for (const auto& entry : value) print_field(entry.key, value.at(entry.key));
    std::putchar('}');
  } else if constexpr (is_range<T>) {
    std::putchar('[');
    for (const auto& item : value) {
      std::printf("%s", separator);
      separator = ",";
      print(item);
    }
    std::putchar(']');
  } else {
    std::putchar('{');
    ucg::for_each_field(value, print_field);
    std::putchar('}');
  }
}

}  // namespace print_data
