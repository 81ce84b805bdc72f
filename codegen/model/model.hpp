#pragma once

#include <deque>
#include <unordered_map>

#include "codegen/model/exports.hpp"
#include "codegen/model/schema.hpp"

namespace ucg::model {

/// The schemas of one file's exports.
struct Unit {
  const Exports* exports = nullptr;
  /// The units whose named schemas this one uses instead of making them again.
  std::vector<const Unit*> dependencies;
  /// One for each entry of the exports.
  std::vector<Slot> slots;
  /// Every Named schema in use, a dependency's too, in the order of first use.
  std::vector<const Schema*> names_in_use;
  /// Those that are its own.
  std::unordered_map<const Definition*, const Schema*> named;
  /// The ids of its own schemas run from `first_id` up to `end_id`.
  std::uint32_t first_id = 0;
  std::uint32_t end_id = 0;
};

/// Owns the units of a run. They never change once they are added.
class Model {
 public:
  explicit Model(Runtime& runtime) : runtime_(runtime) {}

  /// `exports` must outlive the model.
  const Unit& add_unit(const Exports& exports, const std::vector<const Unit*>& dependencies = {});
  const std::deque<Schema>& schemas() const { return schemas_; }

 private:
  Runtime& runtime_;
  std::deque<Schema> schemas_;
  std::deque<Unit> units_;
};

}  // namespace ucg::model
