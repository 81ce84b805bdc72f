#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace ucg {

/// Runs `work`. If the system refuses it, throws a Failure: "cannot <action> `path`: <the reason>".
void attempt_io(std::string_view action, std::string_view path, const std::function<void()>& work);

/// All the bytes of a file, or of standard input for "-". Throws a Failure.
std::string read_file(const std::string& path);

/// To standard output. Throws a Failure if that is closed or full.
void print(std::string_view text);
void print_error(std::string_view text);

}  // namespace ucg
