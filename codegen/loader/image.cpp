// A number is its digits and a blank. A text, a list or a map is its size, and then what it holds.

#include "codegen/loader/image.hpp"

#include <charconv>
#include <stdexcept>

#include "grammar/values/path.hpp"
#include "grammar/values/print.hpp"

namespace ucg::loader {
namespace {

template <class AnyImage, class Coder>
void each_member(AnyImage& image, Coder& coder) {
  coder(image.files);
  coder(image.links);
  coder(image.code);
  coder(image.headers);
  coder(image.defines);
  coder(image.variables);
  coder(image.limits.memory);
  coder(image.limits.steps);
  coder(image.limits.output);
  coder(image.strict);
  coder(image.arms);
}

struct ImageWriter {
  template <class T>
  void operator()(const T& part) {
    if constexpr (std::is_integral_v<T>) {
      bytes += std::to_string(part) + ' ';
    } else if constexpr (std::is_same_v<T, Image::Header>) {
      (*this)(part.path), (*this)(part.constant_name), (*this)(part.dependencies);
    } else if constexpr (requires { part.first; }) {
      (*this)(part.first), (*this)(part.second);
    } else if constexpr (std::is_same_v<T, std::string>) {
      (*this)(part.size());
      bytes += part;
    } else {
      (*this)(part.size());
      for (const auto& item : part) (*this)(item);
    }
  }

  std::string bytes;
};

struct ImageReader {
  std::uint64_t number() {
    std::uint64_t read = 0;
    const char* const end = std::from_chars(rest.data(), rest.data() + rest.size(), read).ptr;
    rest = rest.substr(static_cast<std::size_t>(end - rest.data()) + 1);
    return read;
  }

  template <class T>
  void operator()(T& part) {
    if constexpr (std::is_integral_v<T>) {
      part = static_cast<T>(number());
    } else if constexpr (std::is_same_v<T, Image::Header>) {
      (*this)(part.path), (*this)(part.constant_name), (*this)(part.dependencies);
    } else if constexpr (requires { part.first; }) {
      (*this)(part.first), (*this)(part.second);
    } else if constexpr (std::is_same_v<T, std::string>) {
      const auto size = static_cast<std::size_t>(number());
      part = rest.substr(0, size);
      rest = rest.substr(size);
    } else if constexpr (requires { typename T::mapped_type; }) {
      for (std::uint64_t left = number(); left > 0; --left) {
        std::string key;
        (*this)(key), (*this)(part[key]);
      }
    } else {
      for (std::uint64_t left = number(); left > 0; --left) (*this)(part.emplace_back());
    }
  }

  std::string_view rest;
};

/// Text that differs for any two values that a format would write differently.
void add_data(Value value, std::string& text, std::size_t depth, Runtime& runtime) {
  runtime.heap.spend(1);
  require_depth(depth);
  text += cat(kind_name(value.kind()), std::to_string(value.is_data() ? value.size() : 0), " ");
  if (value.is_primitive()) return append_text(text, value, runtime);
  for (std::size_t i = 0; value.is_data() && i < value.size(); ++i) {
    if (value.is(Kind::tuple)) text += path_with("", runtime.field_name(value, i)) + "=";
    add_data(value.items()[i], text, depth + 1, runtime);
  }
}

}  // namespace

std::string conversion_key(std::string_view format, Value value, Position origin, Runtime& runtime) {
  const SourceFile& file = *runtime.sources.file_at(origin);
  std::string key = cat(format, " ", file.name(), " ", std::to_string(file.offset(origin)), " ");
  add_data(value, key, 0, runtime);
  return key;
}

std::string bytes_of_image(const Image& image) {
  ImageWriter writer;
  each_member(image, writer);
  return std::move(writer.bytes);
}

Image image_from(std::string_view bytes) {
  Image image;
  ImageReader reader{bytes};
  each_member(image, reader);
  return image;
}

FoundFile ImageHost::find(std::string_view path, const SourceFile& from) {
  if (const auto links = image_.links.find(from.path()); links != image_.links.end()) {
    if (const auto found = links->second.find(std::string(path)); found != links->second.end())
      return {found->second, found->second};
  }
  fail(error({}, cat(ticked(path), " is not built into the program"))
           .with_help(
               "only a file that was read at build time is; import or include it at the top of this file"));
}

Value ImageHost::convert(std::string_view format, Value value, Position origin, Runtime& runtime) {
  if (has_writer(formats_, format)) return FormatHost::convert(format, value, origin, runtime);
  const std::string key = conversion_key(format, value, origin, runtime);
  if (const auto found = image_.code.find(key); found != image_.code.end())
    return Value::string(found->second, origin);
  fail(error({}, cat("a program has no generator, so `convert ", format,
                     "` works only on what it was given at build time")));
}

std::string ImageHost::advice_for_variable(std::string_view name) {
  return cat("`env` holds what it held at build time: give ", ticked(name), " then");
}

}  // namespace ucg::loader
