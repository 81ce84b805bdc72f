#pragma once

// Headers that share a namespace may each define a constraint that they import, and must still meet
// in one file. So such a type is compared with its original: what the imported file's constraints
// give by themselves, whoever asks.
//
// - One that is the same takes the original's name and guard, so the first header defines it for all.
// - One that this header's values have changed is declared with a suffix that its contents decide.
//   Its plain name is a weak alias, which a header with the original hides.

#include "codegen/cpp/types.hpp"

namespace ucg::cpp {

class ImportedTypes {
 public:
  /// After the unit has its types.
  ImportedTypes(Unit& unit, Types& types);

  /// Each imported type with the original that stands in the same place.
  const PreferredNames& originals() const { return originals_; }
  /// After the unit has its names.
  void settle();

 private:
  const Unit* original_unit(const Definition& definition);
  void pair_up(const Type& type, const Type& original);
  void mark_imported(const Type& type);
  bool is_spelt_alike(const Type& type, const Type& original) const;
  bool is_defined_alike(const Type& type, const Type& original) const;

  Unit& unit_;
  Types& types_;
  PreferredNames originals_;
  /// The types of the imported constraints, each with the original's if there is one.
  std::vector<std::pair<const Type*, const Type*>> roots_;
};

}  // namespace ucg::cpp
