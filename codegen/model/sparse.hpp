#pragma once

#include "codegen/model/drafts.hpp"

namespace ucg::model {

/// Warns of each record whose tuples have mostly different keys. It has a member for every key, in
/// every value, and so grows with the square of the data. Call it once the drafts are finished.
void warn_of_sparse_records(Drafts& drafts);

}  // namespace ucg::model
