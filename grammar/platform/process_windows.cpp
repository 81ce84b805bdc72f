#ifdef _WIN32

#include "grammar/platform/process.hpp"
#include "grammar/platform/windows.hpp"

// After windows.h, which it needs.
#include <shellapi.h>

#include <memory>

namespace ucg::platform {

std::vector<std::string> process_arguments(int count, const char* const* /*words*/) {
  // What main() is given has lost each character that the code page lacks.
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(CommandLineToArgvW(GetCommandLineW(), &count),
                                                              LocalFree);
  if (!words) throw std::bad_alloc();
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) arguments.push_back(from_wide(words.get()[i]));
  return arguments;
}

std::vector<std::pair<std::string, std::string>> process_variables() {
  const std::unique_ptr<wchar_t, decltype(&FreeEnvironmentStringsW)> block(GetEnvironmentStringsW(),
                                                                           FreeEnvironmentStringsW);
  std::vector<std::pair<std::string, std::string>> variables;
  for (const wchar_t* entry = block.get(); entry != nullptr && *entry != 0;
       entry += std::wstring_view(entry).size() + 1) {
    const std::string text = from_wide(entry);
    // Those with no name are the current folders of drives.
    if (const std::size_t equals = text.find('='); equals != 0 && equals != std::string::npos)
      variables.emplace_back(text.substr(0, equals), text.substr(equals + 1));
  }
  return variables;
}

std::string process_variable(const char* name) {
  const std::wstring wide_name = to_wide(name);
  std::wstring value(GetEnvironmentVariableW(wide_name.c_str(), nullptr, 0), L'\0');
  value.resize(GetEnvironmentVariableW(wide_name.c_str(), value.data(), static_cast<DWORD>(value.size())));
  return from_wide(value);
}

void report_failed_writes() {}

}  // namespace ucg::platform

#endif
