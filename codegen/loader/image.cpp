// A number is its digits and a blank. A text, a list or a map is its size, and then what it holds.

#include "codegen/loader/image.hpp"

#include <charconv>
#include <stdexcept>

#include "grammar/source/sources.hpp"

namespace ucg::loader {
namespace {

template <class AnyImage, class Coder>
void each_member(AnyImage& image, Coder& coder) {
  coder(image.files);
  coder(image.links);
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

}  // namespace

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

std::string ImageHost::advice_for_variable(std::string_view name) {
  return cat("`env` holds what it held at build time: give ", ticked(name), " then");
}

}  // namespace ucg::loader
