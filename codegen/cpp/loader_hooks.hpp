#pragma once

// What a header has to say for ucg::load() to start from its constants and types.

#include "codegen/cpp/spelling.hpp"
#include "codegen/model/loadable.hpp"

namespace ucg::cpp {

/// The object in `ucg::loading` that holds the header's program.
std::string program_name(const Unit& unit, std::string_view identity);

/// The library's header, and a check that it is of this version.
void write_loader_include(std::string_view version, TextBuffer& out);

/// For the namespace `ucg::loading`. `spell` notes what they need.
void write_loader_hooks(const Unit& unit, const Types& types, std::string_view program, Speller& spell,
                        TextBuffer& out);

model::ArmTable arm_table(const Unit& unit, const Types& types);

}  // namespace ucg::cpp
