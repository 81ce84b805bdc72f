#include "codegen/cpp/initializers.hpp"

#include <numeric>

#include "grammar/base/unicode.hpp"
#include "grammar/values/integer.hpp"
#include "grammar/values/walk.hpp"

namespace ucg::cpp {
namespace {

using Sort = Type::Sort;

constexpr std::size_t line_width = 96;
constexpr std::size_t indent_step = 4;
constexpr std::size_t fewest_in_a_literal = 4096;
/// Before its version of 2022, MSVC takes no longer string, even in pieces.
constexpr std::size_t longest_literal = 65'000;

/// Whether a value has at most `room` parts.
bool is_small(Value value, std::ptrdiff_t& room) {
  if (--room < 0) return false;
  if (!value.is(Kind::list) && !value.is(Kind::tuple)) return true;
  return std::all_of(value.items().begin(), value.items().end(),
                     [&](Value item) { return is_small(item, room); });
}

model::Bound past_choices(model::Bound bound) {
  while (bound.schema().is<model::Choice>()) bound = bound.arm();
  return bound;
}

/// For a compiler with no literal this long, as words, which any other skips far sooner than as many bytes.
/// Their address is a constant, but the bytes can be read only at run time.
void write_as_words(std::string_view specifiers, std::string_view item, std::string_view name,
                    std::string_view bytes, TextBuffer& out) {
  const std::size_t count = bytes.size() / 8 + 1;
  out << specifiers << "union " << name << "_union { unsigned long long words_[" << count << "]; " << item
      << " bytes_[" << 8 * count << "]; } " << name << "_words = {{";
  for (std::size_t i = 0; i < count; ++i) {
    std::uint64_t word = 0;
    for (std::size_t at = std::min(8 * i + 8, bytes.size()); at-- > 8 * i;)
      word = word << 8U | static_cast<unsigned char>(bytes[at]);
    out << (i % 8 == 0 ? "\n0x" : "0x") << hexadecimal(word, 1) << ',';
  }
  out << "}};\n" << specifiers << "const " << item << "* " << name << " = " << name << "_words.bytes_;\n";
}

/// A literal compiles many times faster than its items do.
void write_bytes(std::string_view specifiers, std::string_view item, std::string_view name,
                 std::string_view bytes, TextBuffer& out) {
  const bool is_long = bytes.size() > longest_literal;
  if (is_long) {
    write_as_words(specifiers, item, name, bytes, out << "#if defined(_MSC_VER) && _MSC_VER < 1930\n");
    out << "#else\n#ifdef __clang__\n#pragma clang diagnostic push\n"
           "#pragma clang diagnostic ignored \"-Woverlength-strings\"\n#endif\n";
  }
  out << specifiers << item << ' ' << name << "[] =\n    ";
  write_string_literal(bytes, out);
  out << ";\n" << (is_long ? "#ifdef __clang__\n#pragma clang diagnostic pop\n#endif\n#endif\n" : "");
}

}  // namespace

TextBuffer Initializers::write(const model::Bound& whole, const Type& type, const Path& path,
                               std::string_view field) {
  std::ptrdiff_t most_parts_commented = 2000;
  compact_ = !is_small(whole.value(), most_parts_commented);
  TextBuffer out(runtime_.heap.limits());
  value(whole, type, path, {out, 0, field.empty() ? 0U : 2U, field}, Context::exact);
  return out;
}

void Initializers::value(const model::Bound& bound, const Type& type, const Path& path, const Destination& to,
                         Context context) {
  TextBuffer& out = to.out;
  if (type.sort == Sort::scalar) return scalar(bound.value(), type, to, context);
  const bool missing = bound.is_missing();
  if (type.sort == Sort::null) return void(out << "nullptr");
  if (type.sort == Sort::optional) {
    return missing ? void(out << "std::nullopt") : value(bound, *type.parts[0], path, to, Context::optional);
  }
  if (missing) return void(out << "{}");
  if (type.sort == Sort::enumeration) {
    out << spell_(type) << "::" << type.members[past_choices(bound).word()].identifier;
    return;
  }

  const bool says_type =
      context == Context::variant || (context == Context::optional && type.sort != Sort::variant);
  if (says_type) out << spell_(type);
  if (type.sort == Sort::wrapper) {
    const bool holds_variant = type.parts[0]->sort == Sort::variant;
    out << (holds_variant ? "{{" : "{");
    value(bound, *type.parts[0], path, to, Context::exact);
    out << (holds_variant ? "}}" : "}");
    return;
  }
  if (type.sort == Sort::pointer) {
    Array& array = array_for(&bound.declared(), type.parts[0], "", to);
    const std::size_t index = array.count;
    value(bound, *type.parts[0], path, next_item(array, false, to), Context::exact);
    out << '{';
    write_address(array, index, out);
    out << '}';
    return;
  }
  // A choice whose arms all have one type is that type, so there may be several to pass.
  model::Bound inner = bound;
  while (inner.schema().is<model::Choice>()) {
    inner = inner.arm();
    const Type& arm_type = types_.of(inner.declared()).required();
    if (&arm_type == &type) continue;
    out << (says_type ? "{" : "");
    value(inner, arm_type, path, to, Context::variant);
    out << (says_type ? "}" : "");
    return;
  }
  if (type.sort == Sort::record) return record(inner, type, path, to);
  if (type.sort == Sort::array) return inline_array(inner, type, path, to);
  return type.sort == Sort::list ? list(inner, type, path, to) : dict(inner, type, path, to);
}

inline void Initializers::scalar(Value value, const Type& type, const Destination& to, Context context) {
  TextBuffer& out = to.out;
  if (!value.is_data()) return void(out << "{}");
  switch (type.scalar->kind) {
    case Kind::string: return string(value.as_string(), to, context);
    case Kind::boolean: return out.write_scalar(value);
    case Kind::floating: return write_floating(to_double(value), type.scalar->bits, out);
    default: break;
  }
  if (!type.scalar->holds(value)) {
    fail(error(runtime_.heap.span_of(value),
               cat(preview(value, runtime_), " does not fit the C++ type of its place, ",
                   integer_type(*type.scalar)))
             .with_help("an int from 2^63 up needs a `u64`, and cannot share its place with a negative one"));
  }
  const bool says_type = context != Context::exact || type.duration != nullptr;
  if (says_type) out << spell_(type) << '{';
  if (purpose_ == Purpose::guard) {
    write_integer(value, out);
  } else {
    integers_.write(value, out);
  }
  if (says_type) out << '}';
}

void Initializers::string(std::string_view text, const Destination& to, Context context) {
  constexpr std::size_t longest_measured = 200;
  TextBuffer& out = to.out;
  if (compact_ && purpose_ == Purpose::constant && text.size() <= longest_literal) {
    // Clang compiles this several times faster than any call of a constructor.
    uses_suffix_ = true;
    write_string_literal(text, out);
    out << "sv";
    return;
  }
  const bool measured =
      !compact_ && text.size() <= longest_measured && text.find('\0') == std::string_view::npos;
  if (measured && context != Context::variant) return write_string_literal(text, out);
  if (context != Context::exact) out << "std::string_view";
  if (measured) {
    out << '{';
    write_string_literal(text, out);
    out << '}';
    return;
  }
  if (text.size() <= longest_literal) return write_sized_string(text, out);
  Array& array = array_for(this, nullptr, "char", to);
  out << '{';
  write_address(array, array.count, out);
  out << ", " << text.size() << '}';
  (array.bytes += text) += '\0';
  array.count = array.bytes.size();
  count_array_bytes(text.size());
}

bool Initializers::fits_on_a_line(Value value, std::ptrdiff_t& room) const {
  constexpr std::ptrdiff_t scalar_width = 8;
  constexpr std::ptrdiff_t list_width = 24;
  room -= value.is(Kind::string) ? std::ssize(value.as_string()) + 4
          : value.is(Kind::list) ? list_width
                                 : scalar_width;
  for (std::size_t i = 0; value.is(Kind::tuple) && i < value.size() && room >= 0; ++i) {
    room -= std::ssize(runtime_.field_name(value, i)) + 5;
    fits_on_a_line(value.items()[i], room);
  }
  return room >= 0;
}

void Initializers::record(const model::Bound& bound, const Type& type, const Path& path,
                          const Destination& to) {
  constexpr std::size_t most_members_on_a_line = 64;
  constexpr std::size_t deepest_indent = 40;
  const Value tuple = bound.value();
  TextBuffer& out = to.out;
  auto room = static_cast<std::ptrdiff_t>(line_width -
                                          (to.level == 0 && to.indent == 0 ? line_width / 4 : to.indent));
  const bool one_line =
      type.members.size() <= most_members_on_a_line && (compact_ || fits_on_a_line(tuple, room));
  const std::size_t indent = one_line ? to.indent : std::min(to.indent + indent_step, deepest_indent);
  out << '{';
  for (std::size_t i = 0; i < type.members.size(); ++i) {
    const Type::Member& member = type.members[i];
    if (!one_line) {
      out.new_line(indent);
    } else if (i > 0) {
      out << ", ";
    }
    if (!compact_) out << "/*" << member.identifier << "*/ ";
    if (member.type->sort == Sort::scalar) {
      scalar(model::Bound::field_for(member.name, i, tuple), *member.type, to, Context::exact);
    } else {
      value(bound.member(i), *member.type, path.field(runtime_.symbols.text(member.name)),
            {out, to.level, indent, member.identifier}, Context::exact);
    }
    if (!one_line) out << ',';
  }
  if (!one_line) out.new_line(to.indent);
  out << '}';
}

void Initializers::list(const model::Bound& bound, const Type& type, const Path& path,
                        const Destination& to) {
  const Value items = bound.value();
  if (items.size() == 0 || (purpose_ != Purpose::constant && items.items()[0].is(Kind::constraint)))
    return void(to.out << "{}");
  const Type& item_type = *type.parts[0];
  const bool is_literal = purpose_ == Purpose::constant && items.size() >= fewest_in_a_literal &&
                          item_type.scalar == &type_named("u8");
  Array& array = array_for(is_literal ? static_cast<const void*>(this) : &bound.schema(), &item_type, "", to);
  to.out << '{';
  write_address(array, array.count, to.out);
  to.out << ", " << items.size() << '}';
  if (is_literal) {
    for (const Value item : items.items()) array.bytes += static_cast<char>(item.as_int());
    array.count += items.size();
    return count_array_bytes(4 * items.size());
  }
  const std::size_t bytes_before = array.text.size();
  const Sort item_sort = item_type.required().sort;
  const bool small = item_sort <= Sort::scalar || item_sort == Sort::enumeration;
  std::size_t index = 0;
  each_item(items, path, runtime_, [&](Value /*item*/, const Path& inner) {
    value(bound.item(index++), item_type, inner, next_item(array, small, to), Context::exact);
  });
  count_array_bytes(array.text.size() - bytes_before);
}

void Initializers::count_array_bytes(std::size_t more) {
  array_bytes_ += more;
  if (array_bytes_ > runtime_.heap.limits().output) fail_output_limit(runtime_.heap.limits());
}

void Initializers::inline_array(const model::Bound& bound, const Type& type, const Path& path,
                                const Destination& to) {
  constexpr std::size_t deepest_indent = 40;
  const Value items = bound.value();
  TextBuffer& out = to.out;
  if (items.size() == 0) return void(out << "{}");
  auto room = static_cast<std::ptrdiff_t>(line_width / 2);
  const bool one_line = std::all_of(items.items().begin(), items.items().end(),
                                    [&](Value item) { return fits_on_a_line(item, room += 4); });
  const Destination inner{out, to.level,
                          one_line ? to.indent : std::min(to.indent + indent_step, deepest_indent), to.field};
  std::size_t index = 0;
  std::size_t line_start = 0;
  out << "{{";
  each_item(items, path, runtime_, [&](Value item, const Path& at) {
    if (index > 0) out << ',';
    if (!one_line && (index == 0 || !item.is_primitive() || out.size() - line_start > line_width - 16)) {
      line_start = out.size();
      out.new_line(inner.indent);
    } else if (index > 0) {
      out << ' ';
    }
    value(bound.item(index++), *type.parts[0], at, inner, Context::exact);
  });
  if (!one_line) out.new_line(to.indent);
  out << "}}";
}

void Initializers::dict(const model::Bound& bound, const Type& type, const Path& path,
                        const Destination& to) {
  const Value tuple = bound.value();
  std::vector<std::string_view> keys;
  each_field(tuple, path, runtime_,
             [&](std::string_view key, Value /*item*/, const Path& /*inner*/) { keys.push_back(key); });
  if (keys.empty()) return void(to.out << "{}");
  Array& entries = array_for(&bound.schema(), type.parts[0], "ucg::entry", to);
  Array& order = array_for(&bound.schema(), nullptr, "std::uint32_t", to);
  to.out << '{';
  write_address(entries, entries.count, to.out);
  to.out << ", ";
  write_address(order, order.count, to.out);
  to.out << ", " << keys.size() << '}';

  std::vector<std::size_t> sorted(keys.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](std::size_t a, std::size_t b) { return keys[a] < keys[b]; });
  for (const std::size_t index : sorted) next_item(order, true, to).out << index;
  for (std::size_t i = 0; i < tuple.size(); ++i) {
    if (!tuple.items()[i].is_data()) continue;
    const std::string_view key = runtime_.field_name(tuple, i);
    const Destination entry = next_item(entries, false, to);
    entry.out << '{';
    string(key, entry, Context::exact);
    entry.out << ", ";
    value(bound.item(i), *type.parts[0], path.field(key), entry, Context::exact);
    entry.out << '}';
  }
}

Initializers::Array& Initializers::array_for(const void* key, const Type* item_type, std::string_view holder,
                                             const Destination& to) {
  Array*& array = array_index_[{key, item_type, to.level}];
  if (array != nullptr) return *array;
  // The owner follows the first `_` after the start, so no two owners in a namespace can get one name.
  std::string role;
  for (const char c : item_type != nullptr ? to.field : holder == "char" ? "text" : "order") {
    if (is_letter(c)) role += to_lower(c);
  }
  if (role.empty()) role = "items";
  const std::size_t count = ++arrays_by_role_[role];
  const std::string name = cat("_", role, count > 1 ? std::to_string(count) : "", "_", owner_);
  runtime_.heap.charge(sizeof(Array) + 512);
  array = &arrays_.emplace_back(Array{name, item_type, holder, to.level, TextBuffer(runtime_.heap.limits())});
  return *array;
}

Initializers::Destination Initializers::next_item(Array& array, bool small, const Destination& outer) {
  if (array.count++ > 0) array.text << ',';
  if (small && array.count > 1 && array.text.size() - array.line_start < line_width - 16) {
    array.text << ' ';
  } else {
    array.line_start = small ? array.text.size() : 0;
    array.text.new_line(indent_step);
  }
  return {array.text, outer.level + 1, indent_step, outer.field};
}

void Initializers::write_address(const Array& array, std::size_t index, TextBuffer& out) {
  out << array.name;
  if (index > 0) out << " + " << index;
}

void Initializers::write_arrays(std::string_view specifiers, TextBuffer& out) const {
  std::vector<const Array*> ordered;
  for (const Array& array : arrays_) ordered.push_back(&array);
  std::stable_sort(ordered.begin(), ordered.end(),
                   [](const Array* a, const Array* b) { return a->level > b->level; });
  for (const Array* array : ordered) {
    std::string item(array->holder);
    if (array->item_type != nullptr)
      item = item.empty() ? spell_(*array->item_type) : cat(item, "<", spell_(*array->item_type), ">");
    if (!array->bytes.empty()) {
      write_bytes(specifiers, item, array->name, array->bytes, out);
      continue;
    }
    const std::string_view text = array->text.text();
    out << specifiers << item << ' ' << array->name << "[] = {";
    if (text.size() < line_width / 2 && text.rfind('\n') == 0) {
      out << text.substr(indent_step + 1) << "};\n";
    } else {
      out << text << ",\n};\n";
    }
  }
}

}  // namespace ucg::cpp
