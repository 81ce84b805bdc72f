#include "codegen/model/sparse.hpp"

#include <numeric>

#include "grammar/base/unicode.hpp"
#include "grammar/platform/deep_stack.hpp"
#include "grammar/syntax/literals.hpp"

namespace ucg::model {
namespace {

class SparseSearch {
 public:
  explicit SparseSearch(Drafts& drafts) : drafts_(drafts) {}

  void run() {
    const Unit& unit = drafts_.unit;
    for (std::size_t i = 0; i < unit.slots.size(); ++i) {
      entry_ = &unit.exports->entries[i];
      search(*unit.slots[i].schema);
    }
  }

  static bool is_sparse(const Schema& schema, Drafts& drafts) {
    constexpr std::size_t fewest_keys = 50;
    constexpr std::size_t cells_for_each_value = 20;
    const auto* record = schema.as<Record>();
    if (record == nullptr || record->members.size() < fewest_keys) return false;
    const auto is_inferred = [](const Member& member) { return member.slot.constraint == nullptr; };
    const auto keys =
        static_cast<std::size_t>(std::count_if(record->members.begin(), record->members.end(), is_inferred));
    const Attendance& seen = drafts.attendance(schema);
    const std::size_t values = std::accumulate(seen.members.begin(), seen.members.end(), std::size_t{0});
    return keys >= fewest_keys && keys * seen.tuples >= cells_for_each_value * values;
  }

 private:
  void search(const Schema& schema) {
    if (schema.unit != &drafts_.unit || stack_is_nearly_full() || !visited_.insert(&schema).second) return;
    if (is_sparse(schema, drafts_)) return warn(schema);
    if (const auto* record = schema.as<Record>()) {
      for (const Member& member : record->members) {
        const std::string_view name = drafts_.runtime.symbols.text(member.name);
        search_inside(cat("{", is_symbol(name) ? std::string(name) : string_literal(name), " = "),
                      member.slot, ", ..}");
      }
      return;
    }
    each_slot(schema, [&](const Slot& inner) {
      search_inside(schema.is<List>()   ? "["
                    : schema.is<Dict>() ? "dict("
                                        : "",
                    inner,
                    schema.is<List>()   ? "]"
                    : schema.is<Dict>() ? ")"
                                        : "");
    });
  }

  void search_inside(std::string_view opening, const Slot& inner, std::string_view closing) {
    before_ += opening;
    after_.insert(0, closing);
    search(*inner.schema);
    before_.resize(before_.size() - opening.size());
    after_.erase(0, closing.size());
  }

  void warn(const Schema& schema) {
    const std::vector<Member>& members = schema.as<Record>()->members;
    const Schema* first = members.back().slot.schema;
    const bool is_one_type =
        first->is<Scalar>() && std::all_of(members.begin(), members.end(),
                                           [&](const Member& member) { return member.slot.schema == first; });
    const std::string_view item = is_one_type ? kind_name(first->as<Scalar>()->type->kind) : "…";
    drafts_.runtime.diagnostics.add(
        warning(members.back().span,
                cat("these ", std::to_string(drafts_.attendance(schema).tuples), " tuples have ",
                    std::to_string(members.size()),
                    " different keys, and in C++ each gets a field for every one of them"))
            .with_note(entry_->span, cat("they are in ", ticked(entry_->name)))
            .with_help(cat("if the keys are data, check that value with `:: ", before_, "dict(", item, ")",
                           after_, "`. If they are meant as fields, declare them in a constraint")));
  }

  Drafts& drafts_;
  const Export* entry_ = nullptr;
  std::unordered_set<const Schema*> visited_;
  /// The text of a constraint for the export, on either side of the current place.
  std::string before_;
  std::string after_;
};

}  // namespace

void warn_of_sparse_records(Drafts& drafts) {
  if (drafts.any_schema([&](const Schema& schema) { return SparseSearch::is_sparse(schema, drafts); }))
    SparseSearch(drafts).run();
}

}  // namespace ucg::model
