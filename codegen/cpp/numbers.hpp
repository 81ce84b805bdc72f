#pragma once

#include "codegen/output/text_buffer.hpp"
#include "grammar/syntax/literals.hpp"
#include "grammar/values/store.hpp"

namespace ucg::cpp {

void write_integer(Value number, TextBuffer& out);
/// `bits` is 32 or 64.
void write_floating(double number, unsigned bits, TextBuffer& out);

/// Writes ints in the base that their source has them in.
class IntegerWriter {
 public:
  explicit IntegerWriter(const Store& store) : store_(store) {}

  void write(Value number, TextBuffer& out) {
    const std::string_view source = source_of(number);
    if (source.size() < 3 || (source[0] != '0' && source[0] != '-') || !try_in_own_base(number, source, out))
      write_integer(number, out);
  }

 private:
  std::string_view source_of(Value number) {
    const Position origin = store_.heap.origin_of(number);
    if (file_ == nullptr || !file_->contains(origin)) file_ = store_.sources.file_at(origin);
    return file_ != nullptr ? file_->text().substr(file_->offset(origin)) : std::string_view();
  }
  static bool try_in_own_base(Value number, std::string_view source, TextBuffer& out);

  const Store& store_;
  const SourceFile* file_ = nullptr;
};

}  // namespace ucg::cpp
