#include "codegen/model/model.hpp"

#include "codegen/model/inference.hpp"
#include "codegen/model/sparse.hpp"

namespace ucg::model {

const Unit& Model::add_unit(const Exports& exports, const std::vector<const Unit*>& dependencies) {
  Unit& unit = units_.emplace_back();
  const auto first_id = static_cast<std::uint32_t>(schemas_.size());
  // That a dependency's type cannot hold this file's values shows only when they reach it. Start again then.
  Definitions unshared;
  for (bool settled = false; !settled;) {
    schemas_.resize(first_id);
    unit = {.exports = &exports, .dependencies = dependencies, .first_id = first_id};
    const std::size_t known = unshared.size();
    Drafts drafts(schemas_, unit, runtime_);
    Inference(drafts, unshared).run();
    drafts.finish();
    settled = unshared.size() == known;
    if (settled && exports.become_structs) warn_of_sparse_records(drafts);
  }
  for (const Schema* named : unit.names_in_use) {
    if (!unshared.contains(named->owner)) continue;
    runtime_.diagnostics.add(
        warning(named->owner->span, cat(exports.source_name, " gets its own copy of the type ",
                                        ticked(runtime_.symbols.text(named->owner->name)),
                                        ", because the shared one cannot hold its values"))
            .with_help("declare every field and its type here, with `| NULL` where that is allowed"));
  }
  return unit;
}

}  // namespace ucg::model
