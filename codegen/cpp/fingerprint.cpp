#include "codegen/cpp/fingerprint.hpp"

#include <cstring>

#include "grammar/base/unicode.hpp"

namespace ucg::cpp {
namespace {

/// Writes down what a type is made of, in a form that is the same in every run.
class Description {
 public:
  explicit Description(Runtime& runtime) : text(runtime.heap.limits()), runtime_(runtime) {}

  void add(const Type& type) {
    if (type.sort == Type::Sort::scalar)
      return void(text << (type.duration != nullptr ? type.duration->name : type.scalar->name) << ' ');
    runtime_.heap.spend(1 + type.members.size());
    const auto [entry, is_new] = seen_.try_emplace(&type, seen_.size());
    text << '(' << entry->second << ' ';
    if (is_new) add_contents(type);
    text << ')';
  }

  TextBuffer text;

 private:
  void add_contents(const Type& type) {
    text << static_cast<std::size_t>(type.sort) << ' ' << type.count << type.name;
    for (const Value number : type.numbers()) (text << ' ').write_scalar(number);
    if (type.is_declared()) text << ' ' << type.unit->name_space;
    if (type.nominal != nullptr && type.nominal->schema.is_data())
      text << preview(type.nominal->schema, runtime_, runtime_.heap.limits().output);
    for (const Type::Member& member : type.members) {
      const std::string_view name = runtime_.symbols.text(member.name);
      text << (member.is_secret ? '*' : ' ') << name.size() << ':' << name;
    }
    each_part(type, [&](const Type& part) { add(part); });
  }

  Runtime& runtime_;
  std::unordered_map<const Type*, std::size_t> seen_;
};

}  // namespace

std::string guard_for(std::string_view name_space, std::initializer_list<std::string_view> texts) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::string_view text) {
    for (std::size_t at = 0; at < text.size(); at += sizeof hash) {
      std::uint64_t word = 0;
      if (at + sizeof word <= text.size() && std::endian::native == std::endian::little) {
        std::memcpy(&word, text.data() + at, sizeof word);
      } else {
        for (std::size_t i = std::min(at + sizeof word, text.size()); i-- > at;)
          word = word << 8U | static_cast<unsigned char>(text[i]);
      }
      hash = std::rotl((hash ^ word) * 0x9E3779B97F4A7C15U, 29);
    }
  };
  mix(name_space);
  for (const std::string_view text : texts) mix(text);
  return "UCG_" + hexadecimal(hash, 16);
}

std::string guard_for(std::string_view name_space, const std::vector<const Type*>& types, Runtime& runtime) {
  Description description(runtime);
  for (const Type* type : types) description.add(*type);
  return guard_for(name_space, {description.text.text()});
}

}  // namespace ucg::cpp
