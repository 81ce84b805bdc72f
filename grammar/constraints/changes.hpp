#pragma once

#include <deque>
#include <functional>
#include <memory>

#include "grammar/values/store.hpp"

namespace ucg {

class Building;
class Path;

/// A change that is worked out only when its field is built: by then the arm is chosen, and the fields above
/// have their final values. Layers reach the builder in this way.
class LateChange {
 public:
  /// What the field would hold without the change, which may be absent; nothing if a fault hides that.
  using Start = std::function<std::optional<Value>()>;

  /// Gives an absent value after a fault.
  virtual Value build(Building& building, const Constraint& constraint, const Start& start,
                      const Path& path) const = 0;

 protected:
  ~LateChange() = default;
};

/// What an entry of `base{…}` does to one field. Of two for one field, the later counts.
struct Change {
  Field field;
  /// Absent for a path, which goes on from what the field holds.
  Value value = Value::absent();
  /// Where the name and the value are written. The name's is unknown for a spliced or merged field.
  Span key;
  Span site;
  /// Whether a tuple is merged into the one that the field holds, as by `tuples.merge`.
  bool merges = false;
  /// Whether its name is computed, and so no slip.
  bool is_computed = false;
  /// Whether a define's path leads through it. That is a layer, and follows the rules of one.
  bool is_define = false;
  /// What the paths that start with this name change further in.
  Change* inner = nullptr;
  Change* next = nullptr;
  /// If it is set, it gives the field's value. `value` then serves only to choose an arm, and for messages.
  const LateChange* late = nullptr;

  /// Whether `value` takes the place of what is there.
  bool starts_anew() const {
    return !value.is(Kind::absent) && (inner != nullptr || !merges || !value.is(Kind::tuple));
  }
};

/// Owns a chain of changes, and the chains inside them. A few take no allocation.
class Changes {
 public:
  Changes() {}  // NOLINT(*-use-equals-default): leaves the room uninitialised
  Changes(const Changes&) = delete;
  Changes& operator=(const Changes&) = delete;

  const Change* first() const { return first_; }

  /// A blank one, for the caller to fill.
  Change& add() {
    Change& added = make();
    *end_ = &added;
    end_ = &added.next;
    return added;
  }
  /// One for each field of a tuple.
  void add_fields(Value tuple, Span site, bool merges, Heap& heap);
  /// The latest change of that name, in `outer` or else at the top; a new path if there is none.
  Change& path_step(Change* outer, Symbol name, Span key, Span site, Heap& heap);
  /// The one at the end of a define's path.
  Change& for_define(std::span<const Symbol> path, Span site, Heap& heap);

 private:
  Change& make() { return used_ < room_.size() ? *new (&room_[used_++].change) Change() : make_elsewhere(); }
  Change& make_elsewhere();

  union Cell {
    Cell() {}  // NOLINT(*-use-equals-default)
    Change change;
  };

  std::array<Cell, 8> room_;
  std::size_t used_ = 0;
  std::unique_ptr<std::deque<Change>> more_;
  Change* first_ = nullptr;
  Change** end_ = &first_;
};

/// Where the name of a field is written, if that can be found before its value; or else the value.
Span key_span(std::string_view name, Value value, const Store& store);

}  // namespace ucg
