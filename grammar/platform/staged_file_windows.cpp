#ifdef _WIN32

#include "grammar/platform/paths.hpp"
#include "grammar/platform/staged_file.hpp"
#include "grammar/platform/windows.hpp"

namespace ucg::platform {

StagedFile::~StagedFile() {
  file_ = Descriptor();
  if (!temporary_.empty()) DeleteFileW(system_path(to_text(temporary_)).c_str());
}

void StagedFile::write(std::string_view bytes, bool /*executable*/) {
  std::error_code ignored;
  std::filesystem::create_directories(system_path(to_text(destination_.parent_path())), ignored);
  take_temporary_name(GetCurrentProcessId(), [&](const std::filesystem::path& name) {
    file_ = open_file(to_text(name), GENERIC_WRITE, CREATE_NEW);
    return file_.is_open();
  });
  if (!write_all(file_.get(), bytes)) throw_last_error();
}

void StagedFile::prepare() { file_ = Descriptor(); }

void StagedFile::replace_old() {
  const std::wstring from = system_path(to_text(temporary_));
  const std::wstring to = system_path(to_text(destination_));
  // A virus scanner or an indexer may hold either file for a moment.
  constexpr DWORD longest_pause = 512;
  for (DWORD pause = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0; pause *= 2) {
    const DWORD problem = GetLastError();
    if (pause > longest_pause || (problem != ERROR_ACCESS_DENIED && problem != ERROR_SHARING_VIOLATION))
      throw_last_error();
    Sleep(pause);
  }
  temporary_.clear();
}

}  // namespace ucg::platform

#endif
