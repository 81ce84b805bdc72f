#pragma once

// The support code for printing, hashing and ordering. It is all templates, and includes nothing
// heavy: it tells the standard types apart by their members.

#include <string_view>

namespace ucg::cpp {

/// For the namespace `ucg::v1`, which may have some of these from a header of any release.
inline constexpr std::string_view support_declarations = R"(template <class T_> struct list;
template <class T_> struct entry;
template <class T_> struct dict;
template <class T_> struct ptr;
template <class T_> struct struct_traits;
template <class T_> struct enum_traits;
)";

inline constexpr std::string_view values_code = R"(/// A '1' for each field that is a secret.
template <class T_> inline constexpr const char* secret_fields = nullptr;

namespace detail {
template <template <class> class Test_, class T_, class = void> inline constexpr bool has = false;
template <template <class> class Test_, class T_> inline constexpr bool has<Test_, T_, std::void_t<Test_<T_>>> = true;
template <class T_> T_& some();
template <class T_> using fields = decltype(struct_traits<T_>::visit(some<const T_>(), some<int>()));
template <class T_> using target = decltype(*some<T_>());
template <class T_> using arms = decltype(some<T_>().index());
template <class T_> using period = typename T_::period;
template <class T_> using key = decltype(T_::key);
template <class T_> using mapped = typename T_::mapped_type;
template <class T_> using presence = decltype(some<T_>().has_value());
template <class T_> using struct_mark = typename struct_traits<T_>::generated;
template <class T_> using enum_mark = typename enum_traits<T_>::generated;

template <class T_> inline constexpr bool is_ours = has<struct_mark, T_> || has<enum_mark, T_>;
template <class T_> inline constexpr bool holds_ours = false;
template <class T_> inline constexpr bool holds_ours<list<T_>> = true;
template <class T_> inline constexpr bool holds_ours<entry<T_>> = true;
template <class T_> inline constexpr bool holds_ours<dict<T_>> = true;
template <class T_> inline constexpr bool is_maybe = has<presence, T_> || has<arms, T_>;
template <class T_> struct prints { static constexpr bool yes = is_ours<T_> || holds_ours<T_>; };
template <template <class...> class Holder_, class... T_> struct prints<Holder_<T_...>> {
  static constexpr bool ask() {
    if constexpr ((... || (is_ours<T_> || holds_ours<T_>))) return is_maybe<Holder_<T_...>>; else return false;
  }
  static constexpr bool yes = holds_ours<Holder_<T_...>> || ask();
};

struct printer {
  void* to_;
  void (*put_)(void*, std::string_view);

  void put(std::string_view _text) const { put_(to_, _text); }
  template <class... T_> void format(const char* _form, T_... _number) const {
    char _text[32];
    std::snprintf(_text, sizeof _text, _form, _number...);
    put(_text);
  }
  /// The fewest digits that read back the same, with a point whatever the locale.
  template <class T_> void real(T_ _number) const {
    char _text[32];
    for (int _digits = 6; _digits <= 17; ++_digits) {
      std::snprintf(_text, sizeof _text, "%.*g", _digits, static_cast<double>(_number));
      const auto _back = static_cast<T_>(std::strtod(_text, nullptr));
      if (!(_back < _number) && !(_back > _number)) break;
    }
    for (char* _c = _text; *_c != 0; ++_c) *_c = *_c == ',' ? '.' : *_c;
    put(_text);
    if (std::string_view(_text).find_first_of(".en") == std::string_view::npos) put(".0");
  }
  template <class T_> void write(const T_& _value) const {
    if constexpr (std::is_enum_v<T_>) put(to_string(_value));
    else if constexpr (std::is_null_pointer_v<T_>) put("NULL");
    else if constexpr (std::is_same_v<T_, bool>) put(_value ? "true" : "false");
    else if constexpr (std::is_floating_point_v<T_>) real(_value);
    else if constexpr (std::is_unsigned_v<T_>) format("%llu", static_cast<unsigned long long>(_value));
    else if constexpr (std::is_signed_v<T_>) format("%lld", static_cast<long long>(_value));
    else if constexpr (std::is_same_v<T_, std::string_view>) {
      put("\"");
      for (const char& _c : _value) {
        if (_c == '"' || _c == '\\') put("\\");
        _c == '\n' ? put("\\n") : (_c & 0xE0) == 0 || _c == 0x7F ? format("\\x%02X", _c) : put({&_c, 1});
      }
      put("\"");
    } else if constexpr (has<fields, T_>) {
      int _i = 0;
      const char* const _secret = secret_fields<T_>;
      const auto _write = [&](std::string_view _name, const auto& _field) -> void {
        put(_i == 0 ? "{" : ", "), put(_name), put(" = ");
        _secret != nullptr && _secret[_i] == '1' ? put("<hidden>") : this->write(_field);
        ++_i;
      };
      struct_traits<T_>::visit(_value, _write);
      put(_i == 0 ? "{}" : "}");
    } else if constexpr (has<target, T_>) _value ? write(*_value) : put("NULL");
    else if constexpr (has<arms, T_>) visit([this](const auto& _held) -> void { this->write(_held); }, _value);
    else if constexpr (has<key, T_>) write(_value.key), put(" = "), write(_value.value);
    else if constexpr (has<period, T_>) {
      constexpr auto _times = T_::period::num, _per = T_::period::den;
      write(_value.count());
      put(_times == 3600 ? "h" : _times == 60 ? "min" : _per == 1 ? "s" : _per == 1000 ? "ms" : _per == 1000000 ? "us" : "ns");
    } else {
      put(has<mapped, T_> ? "{" : "[");
      for (const auto& _item : _value) put(&_item == &*_value.begin() ? "" : ", "), write(_item);
      put(has<mapped, T_> ? "}" : "]");
    }
  }
};

/// A parameter of this type needs a conversion, so an overload of the user's own is always preferred.
struct printable {
  template <class T_, std::enable_if_t<prints<T_>::yes, int> = 0>
  printable(const T_& _value) : printable(&_value, 0) {}
  template <class T_>
  printable(const T_* _value, int)
      : value_(_value), write_([](const printer& _out, const void* _it) { _out.write(*static_cast<const T_*>(_it)); }) {}
  const void* value_;
  void (*write_)(const printer&, const void*);
};
struct anything : printable {
  template <class T_> anything(const T_& _value) : printable(&_value, 0) {}
};

/// The part of `_b` that lies where `_part` lies in `_a`.
template <class T_, class Part_> const Part_& same_part(const T_& _a, const Part_& _part, const T_& _b) {
  const auto _bytes = [](const void* _it) { return static_cast<const char*>(_it); };
  return *static_cast<const Part_*>(static_cast<const void*>(_bytes(&_b) + (_bytes(&_part) - _bytes(&_a))));
}

template <class T_> int compare(const T_& _a, const T_& _b) {
  int _order = 0;
  [[maybe_unused]] const auto _by = [&](const auto& _part) -> void {
    if (_order == 0) _order = detail::compare(_part, detail::same_part(_a, _part, _b));
  };
  if constexpr (std::is_null_pointer_v<T_>) return 0;
  else if constexpr (std::is_same_v<T_, std::string_view>) return _a.compare(_b);
  else if constexpr (std::is_scalar_v<T_>) return _a < _b ? -1 : _b < _a ? 1 : int{!(_a <= _a)} - int{!(_b <= _b)};
  else if constexpr (has<fields, T_>) {
    const auto _each = [&](std::string_view, const auto& _field) -> void { _by(_field); };
    struct_traits<T_>::visit(_a, _each);
  } else if constexpr (has<target, T_>) return _a && _b ? detail::compare(*_a, *_b) : int{!_b} - int{!_a};
  else if constexpr (has<arms, T_>) _order = detail::compare(_a.index(), _b.index()), visit(_by, _a);
  else if constexpr (has<key, T_>) _by(_a.key), _by(_a.value);
  else if constexpr (has<period, T_>) return detail::compare(_a.count(), _b.count());
  else {
    auto _j = _b.begin();
    for (auto _i = _a.begin(); _order == 0 && _i != _a.end() && _j != _b.end(); ++_i, ++_j) _order = detail::compare(*_i, *_j);
    if (_order == 0) _order = detail::compare(_a.size(), _b.size());
  }
  return _order;
}

template <class T_> void mix(unsigned long long& _hash, [[maybe_unused]] const T_& _value) {
  [[maybe_unused]] const auto _add = [&](const auto& _part) -> void { detail::mix(_hash, _part); };
  if constexpr (std::is_null_pointer_v<T_>) _add(0);
  else if constexpr (std::is_floating_point_v<T_>) {
    const T_ _number = _value + T_{0};  // -0.0 equals 0.0.
    _add(std::string_view(static_cast<const char*>(static_cast<const void*>(&_number)), sizeof _number));
  } else if constexpr (std::is_scalar_v<T_>) {
    _hash = (_hash ^ static_cast<unsigned long long>(_value)) * 0x9E3779B97F4A7C15U + 1;
    _hash ^= _hash >> 32;
  } else if constexpr (has<fields, T_>) {
    const auto _each = [&](std::string_view, const auto& _field) -> void { _add(_field); };
    struct_traits<T_>::visit(_value, _each);
  } else if constexpr (has<target, T_>) _add(!_value), _value ? _add(*_value) : void();
  else if constexpr (has<arms, T_>) _add(_value.index()), visit(_add, _value);
  else if constexpr (has<key, T_>) _add(_value.key), _add(_value.value);
  else if constexpr (has<period, T_>) _add(_value.count());
  else {
    _add(_value.size());
    for (const auto& _item : _value) _add(_item);
  }
}
}  // namespace detail

/// Any value of a generated header as one line of text, with its secrets hidden. It needs <string>.
template <class String_ = std::string> String_ to_string(detail::anything _it) {
  String_ _text;
  _it.write_({&_text, [](void* _to, std::string_view _more) { static_cast<String_*>(_to)->append(_more); }}, _it.value_);
  return _text;
}
template <class Traits_>
std::basic_ostream<char, Traits_>& operator<<(std::basic_ostream<char, Traits_>& _out, detail::printable _it) {
  using _stream = std::basic_ostream<char, Traits_>;
  _it.write_({&_out, [](void* _to, std::string_view _more) { *static_cast<_stream*>(_to) << _more; }}, _it.value_);
  return _out;
}

/// For the keys of std::unordered_map and of std::map.
struct hash {
  template <class T_> std::size_t operator()(const T_& _value) const noexcept {
    unsigned long long _hash = 0;
    detail::mix(_hash, _value);
    return static_cast<std::size_t>(_hash);
  }
};
struct less {
  template <class T_> bool operator()(const T_& _a, const T_& _b) const noexcept { return detail::compare(_a, _b) < 0; }
};

template <class T_>
constexpr bool operator==(const entry<T_>& _a, const entry<T_>& _b) { return _a.key == _b.key && _a.value == _b.value; }
template <class T_>
constexpr bool operator!=(const entry<T_>& _a, const entry<T_>& _b) { return !(_a == _b); }
)";

/// Outside the namespaces, before the code above.
inline constexpr std::string_view values_prelude = R"(#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
#endif
)";

/// And after it. A generated namespace takes in the global `<<` whole, so that it hides no other.
/// In newer libstdc++, <string_view> has ranges but defines only that library's own macro for them. <version>
/// would define the standard one, but many projects have a file of that name on their include path.
inline constexpr std::string_view values_postlude = R"(#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif
using ucg::v1_1::operator<<;
#if defined(__cpp_lib_ranges) || defined(__glibcxx_ranges)
template <class T_> inline constexpr bool std::ranges::enable_borrowed_range<ucg::list<T_>> = true;
template <class T_> inline constexpr bool std::ranges::enable_borrowed_range<ucg::dict<T_>> = true;
#endif
)";

}  // namespace ucg::cpp
