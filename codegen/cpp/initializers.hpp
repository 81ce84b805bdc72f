#pragma once

#include <deque>
#include <map>

#include "codegen/cpp/numbers.hpp"
#include "codegen/cpp/spelling.hpp"
#include "codegen/model/binding.hpp"
#include "grammar/values/path.hpp"

namespace ucg::cpp {

/// Writes the values of one constant, or the defaults of one struct, as C++ initialisers.
/// All the lists in one place of a value share an array, which compiles faster than one each.
class Initializers {
 public:
  /// In a schema's defaults, a constraint stands for a value that has yet to be given. For a guard, they
  /// are written as 1.0 wrote them.
  enum class Purpose : std::uint8_t { constant, defaults, guard };

  /// The arrays are named after `owner`.
  Initializers(const Types& types, Speller& spell, std::string_view owner,
               Purpose purpose = Purpose::constant)
      : types_(types),
        runtime_(types.runtime),
        spell_(spell),
        owner_(owner),
        purpose_(purpose),
        integers_(runtime_) {}

  /// The initialiser itself. `field` is the member whose default it is, if it is one.
  TextBuffer write(const model::Bound& whole, const Type& type, const Path& path,
                   std::string_view field = {});

  /// The arrays that the initialisers point into, each before those that use it.
  void write_arrays(std::string_view specifiers, TextBuffer& out) const;

  /// Whether what was written needs std::string_view_literals.
  bool uses_suffix() const { return uses_suffix_; }

 private:
  struct Array {
    std::string name;
    const Type* item_type;
    /// What the item type is wrapped in, or the whole type if there is no item type.
    std::string_view holder;
    std::size_t level;
    TextBuffer text;
    std::size_t count = 0;
    std::size_t line_start = 0;
    /// In place of `text`, for an array that is written as a string literal.
    std::string bytes = {};
  };

  /// Where the text goes.
  struct Destination {
    TextBuffer& out;
    /// How many arrays lie between here and the constant. An array points only into deeper ones.
    std::size_t level;
    std::size_t indent;
    std::string_view field;
  };

  /// How much of its type an initialiser has to say.
  enum class Context : std::uint8_t { exact, optional, variant };

  void value(const model::Bound& bound, const Type& type, const Path& path, const Destination& to,
             Context context);
  void scalar(Value value, const Type& type, const Destination& to, Context context);
  void string(std::string_view text, const Destination& to, Context context);
  void record(const model::Bound& bound, const Type& type, const Path& path, const Destination& to);
  void list(const model::Bound& bound, const Type& type, const Path& path, const Destination& to);
  void inline_array(const model::Bound& bound, const Type& type, const Path& path, const Destination& to);
  void dict(const model::Bound& bound, const Type& type, const Path& path, const Destination& to);

  Array& array_for(const void* key, const Type* item_type, std::string_view holder, const Destination& to);
  /// Starts the next item of an array, on a new line unless it is small and fits on this one.
  static Destination next_item(Array& array, bool small, const Destination& outer);
  static void write_address(const Array& array, std::size_t index, TextBuffer& out);
  void count_array_bytes(std::size_t more);
  bool fits_on_a_line(Value value, std::ptrdiff_t& room) const;

  const Types& types_;
  Runtime& runtime_;
  Speller& spell_;
  std::string_view owner_;
  Purpose purpose_;
  IntegerWriter integers_;
  bool uses_suffix_ = false;
  std::map<std::string, std::size_t> arrays_by_role_;
  /// A large value gets no comments, and a line for each row.
  bool compact_ = false;
  std::deque<Array> arrays_;
  std::map<std::tuple<const void*, const Type*, std::size_t>, Array*> array_index_;
  std::size_t array_bytes_ = 0;
};

}  // namespace ucg::cpp
