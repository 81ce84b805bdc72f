#pragma once

namespace ucg::platform {

/// Puts the start of the process's heap, and each large block, on huge pages, where the system has them. A
/// run takes milliseconds, and with small pages it would spend most of them on page faults.
void tune_allocator();

}  // namespace ucg::platform
