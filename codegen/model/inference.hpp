#pragma once

// Private to this folder.

#include "codegen/model/declared.hpp"

namespace ucg::model {

/// Gives each export its schema. Values flow down through what is declared, and gather at the places
/// that are open. Each such place then takes a type, and its values flow on into that.
class Inference {
 public:
  /// Adds to `unshared` the names whose schema in a dependency cannot hold a value.
  Inference(Drafts& drafts, Definitions& unshared);

  void run();

 private:
  /// A NULL makes the slot nullable.
  void send(Slot& slot, Value value);
  void send_inside(const Schema& schema, Value value);
  void send_fields(const Schema& record, Value tuple);
  void gather(Place& place, Value value);
  void infer(Place& place);
  Slot from_kinds(const Place& place, bool keeps_instances);
  Slot for_kind(Kind kind, const Schema* parent);
  void count_value();

  Drafts& drafts_;
  Runtime& runtime_;
  Definitions& unshared_;
  DeclaredTypes declared_;
  /// While a schema's own tuple is sent, a constraint in it stands for a value that will be given.
  bool sending_defaults_ = false;
  std::unordered_set<MemoKey, MemoKey::Hash> gathered_;
  std::size_t values_seen_ = 0;
};

}  // namespace ucg::model
