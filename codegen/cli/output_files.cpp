#include "codegen/cli/output_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <deque>
#include <filesystem>
#include <set>

#include "codegen/cli/file_io.hpp"
#include "grammar/source/diagnostic.hpp"

namespace ucg::cli {
namespace {

namespace fs = std::filesystem;

/// Where a write to `path` lands. Renaming over a link would cut it.
fs::path destination_of(const std::string& path) {
  constexpr int most_links = 40;
  fs::path destination = path;
  std::error_code problem;
  for (int i = 0; i < most_links && fs::is_symlink(destination, problem); ++i) {
    destination = destination.parent_path() / fs::read_symlink(destination, problem);
  }
  const fs::path resolved = fs::weakly_canonical(fs::absolute(destination, problem), problem);
  return problem ? destination : resolved;
}

bool is_stream(const std::string& path) {
  struct stat status {};
  if (path == "-" || path == "/dev/stdout") return true;
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

void write_stream(const OutputFile& output) {
  if (output.path == "-" || output.path == "/dev/stdout") return print(output.bytes);
  const Descriptor stream(open(output.path.c_str(), O_WRONLY | O_CLOEXEC));
  if (!stream.is_open() || !write_all(stream.get(), output.bytes)) fail_io("write", output.path);
}

/// A new version of a file, written beside it and not yet in its place.
class StagedFile {
 public:
  StagedFile(const OutputFile& output, fs::path destination)
      : path_(output.path), destination_(std::move(destination)) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  /// `kept_mode` is that of the old file, if there is one.
  void write(const OutputFile& output, std::optional<mode_t> kept_mode) {
    std::error_code ignored;
    fs::create_directories(destination_.parent_path(), ignored);
    const mode_t mode = output.executable ? 0777 : 0666;
#ifdef O_TMPFILE
    // A file with no name vanishes if the process is killed.
    if (access("/proc/self/fd", F_OK) == 0)
      file_ = Descriptor(open(destination_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
#endif
    if (!file_.is_open()) {
      take_temporary_name([&](const char* name) {
        file_ = Descriptor(open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
        return file_.is_open();
      });
    }
    if (kept_mode)
      fchmod(file_.get(), (*kept_mode & 07777U) | (output.executable ? (*kept_mode & 0444U) >> 2U : 0));
    // Some file systems report a full disk only on closing.
    if (!write_all(file_.get(), output.bytes) || close(dup(file_.get())) != 0) fail_io("write", path_);
  }

  void name() {
    if (!temporary_.empty()) return;
    const std::string handle = "/proc/self/fd/" + std::to_string(file_.get());
    take_temporary_name([&](const char* name) {
      return linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }

  void replace_old() {
    if (rename(temporary_.c_str(), destination_.c_str()) != 0) fail_io("write", path_);
    temporary_.clear();
  }

 private:
  template <class Create>
  void take_temporary_name(Create create) {
    for (unsigned attempt = 0; temporary_.empty(); ++attempt) {
      const fs::path name = destination_.parent_path() /
                            cat(".ucg-", std::to_string(getpid()), "-", std::to_string(attempt), ".tmp");
      if (create(name.c_str())) {
        temporary_ = name;
      } else if (errno != EEXIST) {
        fail_io("write", path_);
      }
    }
  }

  std::string path_;
  fs::path destination_;
  fs::path temporary_;
  Descriptor file_;
};

bool is_up_to_date(const OutputFile& output, const struct stat& status) {
  if (static_cast<std::size_t>(status.st_size) != output.bytes.size() ||
      access(output.path.c_str(), R_OK) != 0)
    return false;
  return (!output.executable || (status.st_mode & S_IXUSR) != 0) && read_file(output.path) == output.bytes;
}

void require_not_an_input(const OutputFile& output, const struct stat& status,
                          const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    struct stat other {};
    if (stat(input.c_str(), &other) != 0 || other.st_dev != status.st_dev || other.st_ino != status.st_ino)
      continue;
    fail(error({}, cat("the output `", output.path, "` would overwrite the input `", input, "`"))
             .with_help("choose another name or folder for it"));
  }
}

}  // namespace

void write_outputs(const std::vector<OutputFile>& outputs, const std::vector<std::string>& inputs) {
  std::set<fs::path> destinations;
  std::deque<StagedFile> staged;
  for (const OutputFile& output : outputs) {
    if (is_stream(output.path)) continue;
    fs::path destination = destination_of(output.path);
    if (!destinations.insert(destination).second) fail({}, cat("two outputs are both `", output.path, "`"));
    struct stat status {};
    const bool exists = stat(output.path.c_str(), &status) == 0;
    if (exists) require_not_an_input(output, status, inputs);
    if (exists && destination.extension() == ".ucg" && !output.is_source)
      fail({}, cat("the output `", output.path, "` would overwrite a UCG file"));
    if (exists && S_ISDIR(status.st_mode)) fail({}, cat("cannot write `", output.path, "`: it is a folder"));
    if (exists && is_up_to_date(output, status)) continue;
    staged.emplace_back(output, std::move(destination))
        .write(output, exists ? std::optional(status.st_mode) : std::nullopt);
  }
  for (const OutputFile& output : outputs) {
    if (is_stream(output.path)) write_stream(output);
  }
  for (StagedFile& file : staged) file.name();
  for (StagedFile& file : staged) file.replace_old();
}

}  // namespace ucg::cli
