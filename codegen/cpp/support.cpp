// The support code that generated headers carry. Headers from different releases can meet in one
// file, so a released piece never changes: a new one gets a new guard and a new inline namespace.
// It may only gain a branch for a platform where it did not compile.

#include "codegen/cpp/support.hpp"

#include <array>
#include <vector>

namespace ucg::cpp {
namespace {

/// Indexed by Need.
constexpr std::array<std::string_view, 9> standard_headers = {
    "array", "chrono", "cstddef", "cstdint", "cstdlib", "optional", "string_view", "type_traits", "variant"};

constexpr std::string_view list_code = R"(/// A view of constant items. It converts to std::span.
template <class T>
struct list {
  using value_type = T;
  using size_type = std::size_t;
  using iterator = const T*;
  using const_iterator = const T*;

  const T* items_;
  std::size_t size_;

  constexpr std::size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr const T* data() const noexcept { return items_; }
  constexpr const T* begin() const noexcept { return items_; }
  constexpr const T* end() const noexcept { return items_ + size_; }
  constexpr const T& operator[](std::size_t _i) const noexcept { return items_[_i]; }
  constexpr const T& front() const noexcept { return items_[0]; }
  constexpr const T& back() const noexcept { return items_[size_ - 1]; }
};
template <class T>
constexpr bool operator==(const list<T>& _a, const list<T>& _b) {
  bool _same = _a.size_ == _b.size_;
  for (std::size_t _i = 0; _same && _i < _a.size_; ++_i) _same = _a[_i] == _b[_i];
  return _same;
}
template <class T>
constexpr bool operator!=(const list<T>& _a, const list<T>& _b) { return !(_a == _b); }
)";

constexpr std::string_view dict_code = R"(template <class T>
struct entry {
  std::string_view key;
  T value;
};

/// Constant entries in the order of their source, with look-up by binary search.
template <class T>
struct dict {
  using value_type = entry<T>;
  using mapped_type = T;
  using iterator = const entry<T>*;
  using const_iterator = const entry<T>*;

  const entry<T>* entries_;
  const std::uint32_t* sorted_;
  std::size_t size_;

  constexpr std::size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr const entry<T>* begin() const noexcept { return entries_; }
  constexpr const entry<T>* end() const noexcept { return entries_ + size_; }
  constexpr bool contains(std::string_view _key) const noexcept { return index_of(_key) < size_; }
  /// Null if there is no such key.
  constexpr const T* find(std::string_view _key) const noexcept {
    const std::size_t _i = index_of(_key);
    return _i < size_ ? &entries_[_i].value : nullptr;
  }
  /// A missing key does not compile in a constant expression, and otherwise aborts.
  constexpr const T& at(std::string_view _key) const noexcept {
    const std::size_t _i = index_of(_key);
    if (_i == size_) std::abort();
    return entries_[_i].value;
  }
  /// The place of the key in source order, or size().
  constexpr std::size_t index_of(std::string_view _key) const noexcept {
    for (std::size_t _low = 0, _high = size_; _low < _high;) {
      const std::size_t _middle = _low + (_high - _low) / 2;
      const int _order = entries_[sorted_[_middle]].key.compare(_key);
      if (_order == 0) return sorted_[_middle];
      if (_order < 0) _low = _middle + 1;
      if (_order > 0) _high = _middle;
    }
    return size_;
  }
};
template <class T>
constexpr bool operator==(const dict<T>& _a, const dict<T>& _b) {
  bool _same = _a.size_ == _b.size_;
  for (std::size_t _i = 0; _same && _i < _a.size_; ++_i) {
    _same = _a.entries_[_i].key == _b.entries_[_i].key && _a.entries_[_i].value == _b.entries_[_i].value;
  }
  return _same;
}
template <class T>
constexpr bool operator!=(const dict<T>& _a, const dict<T>& _b) { return !(_a == _b); }
)";

constexpr std::string_view pointer_code = R"(/// A pointer, null for NULL, that compares what it points to.
template <class T>
struct ptr {
  const T* target_;

  constexpr operator const T*() const noexcept { return target_; }
  constexpr const T* get() const noexcept { return target_; }
  constexpr const T* operator->() const noexcept { return target_; }
  constexpr const T& operator*() const noexcept { return *target_; }
};
template <class T>
constexpr bool operator==(const ptr<T>& _a, const ptr<T>& _b) {
  return _a.target_ != nullptr && _b.target_ != nullptr ? *_a == *_b : _a.target_ == _b.target_;
}
template <class T>
constexpr bool operator!=(const ptr<T>& _a, const ptr<T>& _b) { return !(_a == _b); }
)";

constexpr std::string_view fields_code = R"(template <class T>
struct struct_traits;
template <class T>
struct struct_traits<const T> : struct_traits<T> {};
template <class T>
struct struct_traits<T&> : struct_traits<T> {};

/// Calls `f(name, field)` for each field, with its name as the source spells it.
template <class T, class F>
constexpr void for_each_field(T&& _value, F&& _f) {
  struct_traits<T>::visit(_value, _f);
}
)";

constexpr std::string_view enums_code = R"(template <class E>
struct enum_traits;

/// Every value of a generated enum, in order.
template <class E>
inline constexpr list<E> values = {enum_traits<E>::all, sizeof(enum_traits<E>::all) / sizeof(E)};

/// The value that to_string gives this text for.
template <class E>
constexpr std::optional<E> parse(std::string_view _text) {
  for (const E _value : values<E>) {
    if (to_string(_value) == _text) return _value;
  }
  return std::nullopt;
}
)";

constexpr std::string_view json_code = R"(template <class T, class = void>
inline constexpr bool is_generated = false;
template <class T>
inline constexpr bool is_generated<T, typename struct_traits<T>::generated> = true;
template <class T>
inline constexpr bool is_generated<T, typename enum_traits<T>::generated> = true;
template <class T>
inline constexpr bool is_generated<list<T>> = true;
template <class T>
inline constexpr bool is_generated<dict<T>> = true;
template <class T>
inline constexpr bool is_generated<ptr<T>> = true;

struct json_writer {
  boost::json::value& to;

  void put(std::nullptr_t) const { to = nullptr; }
  void put(std::string_view _text) const { to = boost::json::string_view(_text.data(), _text.size()); }
  /// By way of the shortest digits, so that 0.1f gives 0.1.
  void put(float _number) const {
    char _digits[32] = {};
    double _wide = 0;
#ifdef __cpp_lib_to_chars
    std::from_chars(_digits, std::to_chars(_digits, _digits + sizeof _digits, _number).ptr, _wide);
#else  // Only the point depends on the locale, so it goes into the exponent.
    std::to_chars(_digits, _digits + sizeof _digits, _number, std::chars_format::scientific);
    const std::size_t _point = std::string_view(_digits).find('.'), _e = std::string_view(_digits).find('e');
    if (_point < _e) {
      const int _power = std::atoi(_digits + _e + 1) - static_cast<int>(_e - _point - 1);
      for (std::size_t _i = _point; _i < _e; ++_i) _digits[_i] = _digits[_i + 1];
      *std::to_chars(_digits + _e, _digits + sizeof _digits - 1, _power).ptr = 0;
    }
    _wide = std::strtod(_digits, nullptr);
#endif
    to = _wide;
  }
  template <class T>
  void put(const std::optional<T>& _value) const { _value ? write(*_value) : put(nullptr); }
  template <class T>
  void put(const ptr<T>& _value) const { _value.get() != nullptr ? write(*_value) : put(nullptr); }
  template <class... T>
  void put(const std::variant<T...>& _value) const {
    std::visit([this](const auto& _held) { this->write(_held); }, _value);
  }
  template <class T>
  void put(const list<T>& _items) const {
    boost::json::array& _array = to.emplace_array();
    for (const T& _item : _items) json_writer{_array.emplace_back(nullptr)}.write(_item);
  }
  template <class T>
  void put(const dict<T>& _entries) const {
    to.emplace_object();
    for (const entry<T>& _entry : _entries) (*this)(_entry.key, _entry.value);
  }
  template <class T>
  void operator()(std::string_view _key, const T& _field) const {
    json_writer{to.get_object()[boost::json::string_view(_key.data(), _key.size())]}.write(_field);
  }
  template <class T>
  auto write_struct(const T& _value, int) const -> decltype(struct_traits<T>::visit(_value, *this)) {
    to.emplace_object();
    for_each_field(_value, *this);
  }
  template <class T>
  void write_struct(const T& _value, long) const { put(_value); }
  template <class T>
  void write(const T& _value) const {
    if constexpr (std::is_enum_v<T>) {
      put(to_string(_value));
    } else if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, double>) {
      to = _value;
    } else if constexpr (std::is_integral_v<T>) {
      to = static_cast<std::int64_t>(_value);
    } else {
      write_struct(_value, 0);
    }
  }
};
)";

// Found through the tag, so that it serves every namespace, and the types of headers made without --json.
constexpr std::string_view json_hook = R"(namespace boost::json {
template <class T, std::enable_if_t<ucg::is_generated<T>, int> = 0>
void tag_invoke(const value_from_tag&, value& _to, const T& _value) {
  ucg::json_writer{_to}.write(_value);
}
}  // namespace boost::json
)";

constexpr std::string_view array_comparison_code =
    R"(/// `==` for whatever holds a std::array, whose own is not constexpr before C++20.
struct arrays {
  template <class T>
  static constexpr bool equal(const T& _a, const T& _b) { return _a == _b; }
  template <class Items>
  static constexpr bool equal_items(const Items& _a, const Items& _b) {
    bool _same = _a.size() == _b.size();
    for (std::size_t _i = 0; _same && _i != _a.size(); ++_i) _same = equal(_a[_i], _b[_i]);
    return _same;
  }
  template <class T, std::size_t N>
  static constexpr bool equal(const std::array<T, N>& _a, const std::array<T, N>& _b) { return equal_items(_a, _b); }
  template <class T>
  static constexpr bool equal(const list<T>& _a, const list<T>& _b) { return equal_items(_a, _b); }
  template <class T>
  static constexpr bool equal(const dict<T>& _a, const dict<T>& _b) {
    bool _same = _a.size_ == _b.size_;
    for (std::size_t _i = 0; _same && _i != _a.size_; ++_i) {
      _same = _a.entries_[_i].key == _b.entries_[_i].key && equal(_a.entries_[_i].value, _b.entries_[_i].value);
    }
    return _same;
  }
  template <class T>
  static constexpr bool equal(const ptr<T>& _a, const ptr<T>& _b) {
    return _a.target_ != nullptr && _b.target_ != nullptr ? equal(*_a, *_b) : _a.target_ == _b.target_;
  }
  template <class T>
  static constexpr bool equal(const std::optional<T>& _a, const std::optional<T>& _b) {
    return _a && _b ? equal(*_a, *_b) : !_a == !_b;
  }
  template <class... T>
  static constexpr bool equal(const std::variant<T...>& _a, const std::variant<T...>& _b) {
    return _a.index() == _b.index() &&
           (... || (std::holds_alternative<T>(_a) && equal(std::get<T>(_a), std::get<T>(_b))));
  }
};
)";

constexpr std::string_view container_declarations = R"(template <class T>
struct list;
template <class T>
struct dict;
template <class T>
struct ptr;
)";

// The released json_writer hands what it does not know to struct_traits, which is the one way in.
constexpr std::string_view json_of_arrays_and_durations_code = R"(template <class T, std::size_t N>
struct struct_traits<std::array<T, N>> {
  static void visit(const std::array<T, N>& _items, const json_writer& _out) { _out.put(list<T>{_items.data(), N}); }
};
template <class Count, class Period>
struct struct_traits<std::chrono::duration<Count, Period>> {
  static void visit(std::chrono::duration<Count, Period> _time, const json_writer& _out) { _out.write(_time.count()); }
};
)";

struct Piece {
  Need need;
  std::string_view guard;
  /// For the namespace `ucg::v1`, and then for `ucg::v1_1`.
  std::string_view code;
  std::string_view later_code = {};
};

constexpr std::array<Piece, 8> pieces = {{
    {Need::list, "UCG_V1_LIST", list_code},
    {Need::dict, "UCG_V1_DICT", dict_code},
    {Need::pointer, "UCG_V1_PTR", pointer_code},
    {Need::fields, "UCG_V1_FIELDS", fields_code},
    {Need::enums, "UCG_V1_ENUMS", enums_code},
    {Need::json, "UCG_V1_JSON", json_code},
    {Need::array_comparison, "UCG_V1_1_ARRAYS", container_declarations, array_comparison_code},
    {Need::json_of_arrays_and_durations, "UCG_V1_1_JSON", json_of_arrays_and_durations_code},
}};

std::vector<Need> needs_of(Need need) {
  using enum Need;
  switch (need) {
    case list: return {cstddef};
    case dict: return {cstddef, cstdint, cstdlib, string_view};
    case fields: return {string_view};
    case enums: return {list, cstdint, optional, string_view};
    case json: return {dict, pointer, fields, enums, type_traits, variant, json_of_arrays_and_durations};
    case array_comparison: return {array, cstddef, optional, variant};
    case json_of_arrays_and_durations: return {array, chrono};
    default: return {};
  }
}

}  // namespace

void Needs::add(Need need) {
  if (has(need)) return;
  bits_ |= bit(need);
  for (const Need other : needs_of(need)) add(other);
}

void Needs::write_includes(TextBuffer& out) const {
  if (has(Need::json))
    out << "#include <boost/json/value.hpp>\n#include <boost/json/value_from.hpp>\n#include <charconv>\n";
  for (std::size_t i = 0; i < standard_headers.size(); ++i) {
    if (!has(static_cast<Need>(i))) continue;
    // It has funcs called `min` and `max`, which are macros in many vendors' headers.
    const bool is_chrono = static_cast<Need>(i) == Need::chrono;
    if (is_chrono)
      out << "#pragma push_macro(\"min\")\n#pragma push_macro(\"max\")\n#undef min\n#undef max\n";
    out << "#include <" << standard_headers[i] << ">\n";
    if (is_chrono) out << "#pragma pop_macro(\"max\")\n#pragma pop_macro(\"min\")\n";
  }
}

void Needs::write_support(TextBuffer& out) const {
  for (const Piece& piece : pieces) {
    if (!has(piece.need)) continue;
    out << "\n#ifndef " << piece.guard << "\n#define " << piece.guard
        << "\nnamespace ucg {\ninline namespace v1 {\n"
        << piece.code << "}  // namespace v1\n";
    if (!piece.later_code.empty())
      out << "inline namespace v1_1 {\n" << piece.later_code << "}  // namespace v1_1\n";
    out << "}  // namespace ucg\n" << (piece.need == Need::json ? json_hook : "") << "#endif\n";
  }
}

}  // namespace ucg::cpp
