#pragma once

// The support code for the types of generated values. Names that could be macros end in `_`.

#include <string_view>

namespace ucg::cpp {

inline constexpr std::string_view list_code = R"(/// A view of constant items. It converts to std::span.
template <class T_>
struct list {
  using value_type = T_;
  using size_type = std::size_t;
  using iterator = const T_*;
  using const_iterator = const T_*;
  using reverse_iterator = std::reverse_iterator<const T_*>;

  const T_* items_;
  std::size_t size_;

  constexpr std::size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr const T_* data() const noexcept { return items_; }
  constexpr const T_* begin() const noexcept { return items_; }
  constexpr const T_* end() const noexcept { return items_ + size_; }
  constexpr const T_* cbegin() const noexcept { return begin(); }
  constexpr const T_* cend() const noexcept { return end(); }
  constexpr reverse_iterator rbegin() const noexcept { return reverse_iterator(end()); }
  constexpr reverse_iterator rend() const noexcept { return reverse_iterator(begin()); }
  constexpr const T_& operator[](std::size_t _i) const noexcept { return items_[_i]; }
  /// An index past the end does not compile in a constant expression, and otherwise aborts.
  constexpr const T_& at(std::size_t _i) const noexcept {
    if (_i >= size_) std::abort();
    return items_[_i];
  }
  constexpr const T_& front() const noexcept { return items_[0]; }
  constexpr const T_& back() const noexcept { return items_[size_ - 1]; }
};
template <class T_>
constexpr bool operator==(const list<T_>& _a, const list<T_>& _b) {
  bool _same = _a.size_ == _b.size_;
  for (std::size_t _i = 0; _same && _i < _a.size_; ++_i) _same = _a[_i] == _b[_i];
  return _same;
}
template <class T_>
constexpr bool operator!=(const list<T_>& _a, const list<T_>& _b) { return !(_a == _b); }
)";

inline constexpr std::string_view dict_code = R"(template <class T_>
struct entry {
  std::string_view key;
  T_ value;
};

/// One member of each entry: the keys of a dict, or its values.
template <class Entry_, class T_, T_ Entry_::*member_>
struct column {
  struct iterator {
    using iterator_category = std::forward_iterator_tag;
    using value_type = T_;
    using difference_type = std::ptrdiff_t;
    using pointer = const T_*;
    using reference = const T_&;
    const Entry_* at_;

    constexpr const T_& operator*() const noexcept { return at_->*member_; }
    constexpr const T_* operator->() const noexcept { return &**this; }
    constexpr iterator& operator++() noexcept { return ++at_, *this; }
    constexpr iterator operator++(int) noexcept { return {at_++}; }
    constexpr bool operator==(const iterator& _other) const noexcept { return at_ == _other.at_; }
    constexpr bool operator!=(const iterator& _other) const noexcept { return at_ != _other.at_; }
  };
  const Entry_* entries_;
  std::size_t size_;

  constexpr std::size_t size() const noexcept { return size_; }
  constexpr iterator begin() const noexcept { return {entries_}; }
  constexpr iterator end() const noexcept { return {entries_ + size_}; }
};

/// Constant entries in the order of their source, with look-up by binary search.
template <class T_>
struct dict {
  using value_type = entry<T_>;
  using key_type = std::string_view;
  using mapped_type = T_;
  using size_type = std::size_t;
  using iterator = const entry<T_>*;
  using const_iterator = const entry<T_>*;
  using reverse_iterator = std::reverse_iterator<const entry<T_>*>;

  const entry<T_>* entries_;
  const std::uint32_t* sorted_;
  std::size_t size_;

  constexpr std::size_t size() const noexcept { return size_; }
  constexpr bool empty() const noexcept { return size_ == 0; }
  constexpr const entry<T_>* begin() const noexcept { return entries_; }
  constexpr const entry<T_>* end() const noexcept { return entries_ + size_; }
  constexpr const entry<T_>* cbegin() const noexcept { return begin(); }
  constexpr const entry<T_>* cend() const noexcept { return end(); }
  constexpr reverse_iterator rbegin() const noexcept { return reverse_iterator(end()); }
  constexpr reverse_iterator rend() const noexcept { return reverse_iterator(begin()); }
  constexpr auto keys() const noexcept { return column<value_type, key_type, &value_type::key>{entries_, size_}; }
  constexpr auto values() const noexcept { return column<value_type, T_, &value_type::value>{entries_, size_}; }
  constexpr const T_& operator[](std::string_view _key) const noexcept { return at(_key); }
  constexpr bool contains(std::string_view _key) const noexcept { return index_of(_key) < size_; }
  /// Null if there is no such key.
  constexpr const T_* find(std::string_view _key) const noexcept {
    const std::size_t _i = index_of(_key);
    return _i < size_ ? &entries_[_i].value : nullptr;
  }
  /// A missing key does not compile in a constant expression, and otherwise aborts.
  constexpr const T_& at(std::string_view _key) const noexcept {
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
template <class T_>
constexpr bool operator==(const dict<T_>& _a, const dict<T_>& _b) {
  bool _same = _a.size_ == _b.size_;
  for (std::size_t _i = 0; _same && _i < _a.size_; ++_i) {
    _same = _a.entries_[_i].key == _b.entries_[_i].key && _a.entries_[_i].value == _b.entries_[_i].value;
  }
  return _same;
}
template <class T_>
constexpr bool operator!=(const dict<T_>& _a, const dict<T_>& _b) { return !(_a == _b); }
)";

inline constexpr std::string_view pointer_code =
    R"(/// A pointer, null for NULL, that compares what it points to.
template <class T_>
struct ptr {
  const T_* target_;

  constexpr operator const T_*() const noexcept { return target_; }
  constexpr const T_* get() const noexcept { return target_; }
  constexpr const T_* operator->() const noexcept { return target_; }
  constexpr const T_& operator*() const noexcept { return *target_; }
};
template <class T_>
constexpr bool operator==(const ptr<T_>& _a, const ptr<T_>& _b) {
  return _a.target_ != nullptr && _b.target_ != nullptr ? *_a == *_b : _a.target_ == _b.target_;
}
template <class T_>
constexpr bool operator!=(const ptr<T_>& _a, const ptr<T_>& _b) { return !(_a == _b); }
)";

inline constexpr std::string_view fields_code = R"(template <class T_>
struct struct_traits;
template <class T_>
struct struct_traits<const T_> : struct_traits<T_> {};
template <class T_>
struct struct_traits<T_&> : struct_traits<T_> {};

/// Calls `f(name, field)` for each field, with its name as the source spells it.
template <class T_, class F_>
constexpr void for_each_field(T_&& _value, F_&& _f) {
  struct_traits<T_>::visit(_value, _f);
}
)";

inline constexpr std::string_view enums_code = R"(template <class E_>
struct enum_traits;

/// Every value of a generated enum, in order.
template <class E_>
inline constexpr list<E_> values = {enum_traits<E_>::all, sizeof(enum_traits<E_>::all) / sizeof(E_)};

/// The value that to_string gives this text for.
template <class E_>
constexpr std::optional<E_> parse(std::string_view _text) {
  for (const E_ _value : values<E_>) {
    if (to_string(_value) == _text) return _value;
  }
  return std::nullopt;
}
)";

inline constexpr std::string_view json_code = R"(template <class T_, class = void>
inline constexpr bool is_generated = false;
template <class T_>
inline constexpr bool is_generated<T_, typename struct_traits<T_>::generated> = true;
template <class T_>
inline constexpr bool is_generated<T_, typename enum_traits<T_>::generated> = true;
template <class T_>
inline constexpr bool is_generated<list<T_>> = true;
template <class T_>
inline constexpr bool is_generated<dict<T_>> = true;
template <class T_>
inline constexpr bool is_generated<ptr<T_>> = true;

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
  template <class T_>
  void put(const std::optional<T_>& _value) const { _value ? write(*_value) : put(nullptr); }
  template <class T_>
  void put(const ptr<T_>& _value) const { _value.get() != nullptr ? write(*_value) : put(nullptr); }
  template <class... T_>
  void put(const std::variant<T_...>& _value) const {
    std::visit([this](const auto& _held) { this->write(_held); }, _value);
  }
  template <class T_>
  void put(const list<T_>& _items) const {
    boost::json::array& _array = to.emplace_array();
    for (const T_& _item : _items) json_writer{_array.emplace_back(nullptr)}.write(_item);
  }
  template <class T_>
  void put(const dict<T_>& _entries) const {
    to.emplace_object();
    for (const entry<T_>& _entry : _entries) (*this)(_entry.key, _entry.value);
  }
  template <class T_>
  void operator()(std::string_view _key, const T_& _field) const {
    json_writer{to.get_object()[boost::json::string_view(_key.data(), _key.size())]}.write(_field);
  }
  template <class T_>
  auto write_struct(const T_& _value, int) const -> decltype(struct_traits<T_>::visit(_value, *this)) {
    to.emplace_object();
    for_each_field(_value, *this);
  }
  template <class T_>
  void write_struct(const T_& _value, long) const { put(_value); }
  template <class T_>
  void write(const T_& _value) const {
    if constexpr (std::is_enum_v<T_>) {
      put(to_string(_value));
    } else if constexpr (std::is_same_v<T_, bool> || std::is_same_v<T_, double>) {
      to = _value;
    } else if constexpr (std::is_same_v<T_, std::uint64_t>) {
      _value >> 63 != 0 ? void(to = _value) : void(to = static_cast<std::int64_t>(_value));
    } else if constexpr (std::is_integral_v<T_>) {
      to = static_cast<std::int64_t>(_value);
    } else {
      write_struct(_value, 0);
    }
  }
};
)";

// Found through the tag, so that it serves every namespace, and the types of headers made without --json.
inline constexpr std::string_view json_hook = R"(namespace boost::json {
template <class T_, std::enable_if_t<ucg::is_generated<T_>, int> = 0>
void tag_invoke(const value_from_tag&, value& _to, const T_& _value) {
  ucg::json_writer{_to}.write(_value);
}
}  // namespace boost::json
)";

inline constexpr std::string_view array_comparison_code =
    R"(/// `==` for whatever holds a std::array, whose own is not constexpr before C++20.
struct arrays {
  template <class T_>
  static constexpr bool equal(const T_& _a, const T_& _b) { return _a == _b; }
  template <class Items_>
  static constexpr bool equal_items(const Items_& _a, const Items_& _b) {
    bool _same = _a.size() == _b.size();
    for (std::size_t _i = 0; _same && _i != _a.size(); ++_i) _same = equal(_a[_i], _b[_i]);
    return _same;
  }
  template <class T_, std::size_t N_>
  static constexpr bool equal(const std::array<T_, N_>& _a, const std::array<T_, N_>& _b) { return equal_items(_a, _b); }
  template <class T_>
  static constexpr bool equal(const list<T_>& _a, const list<T_>& _b) { return equal_items(_a, _b); }
  template <class T_>
  static constexpr bool equal(const dict<T_>& _a, const dict<T_>& _b) {
    bool _same = _a.size_ == _b.size_;
    for (std::size_t _i = 0; _same && _i != _a.size_; ++_i) {
      _same = _a.entries_[_i].key == _b.entries_[_i].key && equal(_a.entries_[_i].value, _b.entries_[_i].value);
    }
    return _same;
  }
  template <class T_>
  static constexpr bool equal(const ptr<T_>& _a, const ptr<T_>& _b) {
    return _a.target_ != nullptr && _b.target_ != nullptr ? equal(*_a, *_b) : _a.target_ == _b.target_;
  }
  template <class T_>
  static constexpr bool equal(const std::optional<T_>& _a, const std::optional<T_>& _b) {
    return _a && _b ? equal(*_a, *_b) : !_a == !_b;
  }
  template <class... T_>
  static constexpr bool equal(const std::variant<T_...>& _a, const std::variant<T_...>& _b) {
    return _a.index() == _b.index() &&
           (... || (std::holds_alternative<T_>(_a) && equal(std::get<T_>(_a), std::get<T_>(_b))));
  }
};
)";

// The released json_writer hands what it does not know to struct_traits, which is the one way in.
inline constexpr std::string_view json_of_arrays_and_durations_code = R"(template <class T_, std::size_t N_>
struct struct_traits<std::array<T_, N_>> {
  static void visit(const std::array<T_, N_>& _items, const json_writer& _out) { _out.put(list<T_>{_items.data(), N_}); }
};
template <class Count_, class Period_>
struct struct_traits<std::chrono::duration<Count_, Period_>> {
  static void visit(std::chrono::duration<Count_, Period_> _time, const json_writer& _out) { _out.write(_time.count()); }
};
)";

}  // namespace ucg::cpp
