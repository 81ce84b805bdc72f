#pragma once

// Private to this folder.

#include <unordered_set>

#include "codegen/model/model.hpp"

namespace ucg::model {

using Definitions = std::unordered_set<const Definition*>;

/// The values that have come to a place that no constraint covers.
struct Place {
  const Schema* schema = nullptr;
  LargeVector<Value> values;
  /// What they have been found to be.
  Slot inferred;
  bool queued = false;
  /// Whether its value is a schema's own tuple.
  bool holds_defaults = false;
};

/// How often a record, and each of its members, has had a value.
struct Attendance {
  std::size_t tuples = 0;
  std::vector<std::size_t> members;
  /// Whether it is known that just one tuple will come.
  bool expects_one = false;
};

/// The schemas of a unit while they can still change.
class Drafts {
 public:
  Drafts(std::deque<Schema>& schemas, Unit& own, Runtime& shared)
      : unit(own), runtime(shared), schemas_(schemas) {}

  /// `parent` is the schema that the new one is part of, if any.
  template <class Form>
  Schema& make(Form form, const Schema* parent) {
    Schema& schema = add(parent);
    schema.form = std::move(form);
    return schema;
  }
  Schema& make_record(const Schema* parent);
  /// A new place, which waits in the queue.
  Slot make_pending(const Schema* parent);
  /// A type with no width gets the widest of its kind.
  Slot scalar(const TypeName& type);
  Slot quantity(const Measure& measure);
  void add_member(const Schema& record, const Member& member);

  template <class Form>
  Form& edit(const Schema& schema) {
    return std::get<Form>(schemas_[schema.id].form);
  }
  Attendance& attendance(const Schema& record) { return notes_[record.id - unit.first_id].attendance; }
  /// How many lists and tuples lie around it, up to an export or a name.
  std::size_t depth_of(const Schema& schema) const { return notes_[schema.id - unit.first_id].depth; }

  template <class Test>
  bool any_schema(Test test) const {
    return std::any_of(schemas_.begin() + unit.first_id, schemas_.end(), test);
  }

  /// Puts what was inferred in the place of each Pending, and works out what follows from the whole.
  void finish();

  Unit& unit;
  Runtime& runtime;
  std::deque<Place*> queue;

 private:
  struct Notes {
    std::size_t depth = 0;
    Attendance attendance;
    bool visited = false;
  };

  Schema& add(const Schema* parent);
  bool find_choices(const Schema& schema);

  std::deque<Schema>& schemas_;
  std::deque<Notes> notes_;
  std::deque<Place> places_;
  std::array<const Schema*, type_names.size()> scalars_{};
  std::array<const Schema*, measures.size()> durations_{};
};

/// The widest type of a kind of primitive.
const TypeName& widest(Kind kind);

}  // namespace ucg::model
