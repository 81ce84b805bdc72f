#pragma once

namespace ucg::cli {

/// Puts the start of the process's heap on huge pages, where the system has them. A run takes
/// milliseconds, and with small pages it would spend most of them on page faults.
void set_up_memory();

}  // namespace ucg::cli
